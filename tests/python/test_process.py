"""The package as a process sees it: threads, signals, the command, and the manual's examples."""

import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import rkproof

ROOT = Path(__file__).parents[2]


def python(*words, **options):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, **options)


def test_long_work_lets_threads_run_and_stops_at_ctrl_c():
    # The signal comes from a thread, which can send it only while the call has released the GIL.
    timer = threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt) as caught:
        timer.start()
        rkproof.verify(range(60, 101), jobs=2)
    assert "verify" in [entry.name for entry in caught.traceback]
    assert rkproof.verify(3)


def test_ctrl_c_stops_a_wait_for_input(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = subprocess.Popen([sys.executable, "-c", f"""
import rkproof, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    rkproof.read({str(pipe)!r})
except KeyboardInterrupt:
    raise SystemExit(7)
"""])
    # This opens only when the other end does, so the call is under way and cannot finish.
    with open(pipe, "w"):
        reader.send_signal(signal.SIGINT)
        assert reader.wait(60) == 7


def test_threads_may_check_at_once():
    orders = {}

    def work(name):
        orders[name] = rkproof.check(name).order

    threads = [threading.Thread(target=work, args=[name]) for name in ("euler", "rk4", "dopri5")]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert orders == {"euler": 1, "rk4": 4, "dopri5": 5}


def test_python_may_exit_while_daemon_threads_are_at_work():
    run = python("-c", """
import numpy, rkproof, threading, time

def step(f, t, u, h):
    time.sleep(0.001)
    return u + h * f(t, u)

def repeat(call, started):
    while True:
        call()
        started.set()

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)

slow = SlowExit()
for call in (lambda: rkproof.tableau(5).A, lambda: rkproof.check("rk4"),
             lambda: rkproof.trace(step), lambda: rkproof.probe(step, 1)):
    started = threading.Event()
    threading.Thread(target=repeat, args=[call, started], daemon=True).start()
    started.wait()
""", timeout=120)
    assert (run.returncode, run.stderr) == (0, "")


def test_the_command():
    assert python("-m", "rkproof", "--version").stdout == f"rkproof {rkproof.__version__}\n"
    assert python("-m", "rkproof", "check", "rk4", "--order", "5").returncode == 1
    assert python("-m", "rkproof", "check", "-", input='{"A": [[0]], "b": [1]}').returncode == 0


def test_numpy_is_loaded_only_for_steps():
    run = python("-c", "import rkproof, sys; rkproof.check('rk4'); print('numpy' in sys.modules)")
    assert run.stdout == "False\n"


def test_every_public_name_is_documented():
    assert all(getattr(rkproof, name).__doc__ for name in rkproof.__all__)


@pytest.mark.parametrize("page", ["docs/your-ci.md", "docs/python.md", "docs/tracing.md"])
def test_the_examples_of_the_manual_pass(page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    names = {}
    exec("\n".join(blocks), names)
    for name, function in names.items():
        if name.startswith("test_"):
            function()
