function [A, b, c] = scheme(name)
% Returns the arrays of the method.
switch name
  case 'heun'
    A = [0 0; 1 0];
    b = [1 1]'/2;
  case {'kutta', 'rk3'}
    A = zeros(3);
    A(2,1) = 1/2;
    A(3,1:2) = [-1 2];
    b = [1/6, 2/3, ... the last is below
         1/6];
  otherwise
    error('no such method');
end
c = sum(A, 2);
