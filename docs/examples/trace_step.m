function trace_step()
  global calls
  n = 40;  % More components than the step has calls of f.
  for k = 0:1
    t = k; h = 0.25 / (k + 1); calls = 0;
    fprintf('step %.17g %.17g\n', t, h);
    u = my_step(@f, t, eye(n, 1), h);
    fprintf('u%s\n', sprintf(' %.17g', u));
  end
end

function dudt = f(t, u)
  global calls
  fprintf('f %.17g%s\n', t, sprintf(' %.17g', u));
  calls = calls + 1;
  dudt = zeros(size(u));
  dudt((0:numel(u) - 1) == calls) = 1;
end
