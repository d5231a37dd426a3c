"""Drives the real window with xdotool and prints its frame times as a table. Run it through scripts/benchmark."""
import contextlib
import csv
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

DEEP = ["dragon", "hilbert", "koch-snowflake", "bush", "penrose-rhombs"]
LARGE = [("bush-3d", 30), ("random-plant", 14)]
GROWING = [("dragon", 10, 40), ("bush-3d", 1, 7)]
CHANGES = 5
# A place in the picture, clear of the panels.
POINTER = (1150, 480)


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(len(values) * share))]


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)


class Window:
    def __init__(self, binary, folder, arguments):
        self.log = folder / "frames.csv"
        self.log.unlink(missing_ok=True)
        homes = {f"XDG_{kind}_HOME": tempfile.mkdtemp(dir=folder) for kind in ("CONFIG", "STATE", "DATA")}
        command = [binary, *map(str, arguments), "--size=1920x1080", f"--frame-log={self.log}"]
        self.process = subprocess.Popen(command, cwd=folder, env=os.environ | homes)

    def frames(self):
        text = self.log.read_text() if self.log.exists() else ""
        whole_lines = text[: text.rfind("\n") + 1].splitlines()
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(whole_lines)]

    def settle(self, after=0):
        """Waits for the finished picture of a change later than `after`, and returns that change's number."""
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and self.process.poll() is None:
            time.sleep(0.3)
            last = self.frames()[-1:]
            if last and last[0]["finished"] and last[0]["shown"] > after:
                return last[0]["shown"]
        sys.exit("the window gave no finished picture")

    def frames_during(self, action):
        before = len(self.frames())
        action()
        return self.frames()[before:]

    def latency(self, *keys):
        """Milliseconds from the frame that takes in a key to the first new picture, and to the finished one."""
        known = self.settle()
        frames = self.frames_during(lambda: (xdotool("key", *keys), self.settle(known)))
        changed = [frame for frame in frames if frame["requested"] > known]
        start = changed[0]["time_ms"] - changed[0]["frame_ms"]
        first = next(frame for frame in changed if frame["shown"] > known)
        finished = next(frame for frame in changed if frame["finished"])
        return first["time_ms"] - start, finished["time_ms"] - start

    def drag(self):
        x, y = POINTER
        path = [x + 4 * (40 - abs(step % 80 - 40)) for step in range(160)]
        moves = [word for place in path for word in ("mousemove", place, y, "sleep", 0.016)]
        return self.frames_during(lambda: xdotool("mousemove", x, y, "mousedown", 1, *moves, "mouseup", 1))

    def zoom(self):
        wheel = lambda button: ("click", "--repeat", 30, "--delay", 40, button)
        return self.frames_during(lambda: xdotool("mousemove", *POINTER, *wheel(4), *wheel(5)))

    def peak_megabytes(self):
        status = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


@contextlib.contextmanager
def opened(binary, folder, *arguments):
    window = Window(binary, folder, arguments)
    try:
        window.settle()
        name = ("search", "--sync", "--onlyvisible", "--all", "--pid", window.process.pid, "--name", ".")
        xdotool(*name, "windowfocus", "mousemove", "--window", "%1", *POINTER)
        yield window
    finally:
        window.process.kill()
        window.process.wait()


def frame_ms(frames, share):
    return percentile([frame["frame_ms"] for frame in frames], share)


def measure_still(window, empty, edits):
    groups = []
    if edits:
        groups.append([window.latency("Prior") for _ in range(CHANGES)])
        # Blanks change the text and not the figure, which is built afresh all the same.
        xdotool("key", "ctrl+e")
        groups.append([window.latency(("space", "BackSpace")[index % 2]) for index in range(CHANGES)])
        xdotool("key", "Escape")
    cells = [f"{frame_ms(action(), 0.95) / empty:.1f}" for action in (window.drag, window.zoom)]
    for kind in (0, 1):
        cells.append(" / ".join(f"{statistics.median(one[kind] for one in group) / empty:.1f}" for group in groups))
    return " | ".join([f"{empty:.1f} ms", *cells, f"{window.peak_megabytes():.0f} MB"])


def empty_frame(binary, folder):
    """Measured afresh for each row, since the speed of a machine drifts."""
    (folder / "nothing.txt").write_text("axiom: X\nX -> X\n")
    with opened(binary, folder, "nothing.txt") as window:
        return frame_ms(window.drag(), 0.5)


def main():
    binary = pathlib.Path(sys.argv[1]).resolve()
    wanted = lambda name: len(sys.argv) < 3 or name in sys.argv[2:]
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        print("In empty frames. Pairs are for a change of order / a keystroke.\n")
        print("| System | Empty frame | Drag | Zoom | First picture | Finished | Peak memory |\n" + "|---" * 7 + "|")
        for system, order in [(system, 1000) for system in DEEP] + LARGE:
            if wanted(system):
                empty = empty_frame(binary, folder)
                with opened(binary, folder, system, "-n", order) as window:
                    print(f"| {system}, order {order} | {measure_still(window, empty, order == 1000)} |", flush=True)
        print("\n| Growth | Frame, 95th percentile | New pictures a second |\n|---|---|---|")
        for system, start, end in GROWING:
            if wanted("growth"):
                empty = empty_frame(binary, folder)
                with opened(binary, folder, system, "-n", start, "--from", start, "--to", end) as window:
                    frames = window.frames_during(lambda: (xdotool("key", "space"), time.sleep(end - start)))
                    rate = len({frame["shown"] for frame in frames}) / (end - start)
                    print(f"| {system}, {start} to {end} | {frame_ms(frames, 0.95) / empty:.1f} | {rate:.0f} |", flush=True)


if __name__ == "__main__":
    main()
