#!/usr/bin/python3
"""Runs the command's tests on the Windows zip, under Wine and Xvfb. scripts/package calls it.

    run.py [--jobs N] ZIP LINUX_COMMAND [NAME...]

A NAME is a test file's, such as test_usage, or with dots a class or a test in one.
"""
import argparse
import fnmatch
import importlib
import io
import multiprocessing
import os
import sys
import time
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
sys.path[1:1] = [str(TESTS / folder) for folder in ("e2e", "window", "mesh")]

import wine  # noqa: E402

# Tests of the command that are outside e2e/ and this folder.
MESH_TESTS = ["test_formats", "test_occlusion"]

# Tests of things that Windows or Wine lacks: each reason, with the patterns of their names.
LEFT_OUT = {
    "it needs Unix signals; test_windows has Ctrl-C": [
        "test_faults.*.test_signals",
        "test_faults.*.test_a_write_that_fails_part_way",
        "test_faults.*.test_ctrl_c_in_an_endless_script",
    ],
    "Wine cannot cancel a wait on a Unix pipe; test_windows has a Windows one": [
        "test_time_cap.*.test_a_full_pipe_does_not_hold_it",
        "test_time_cap.*.test_trusted_scripts_that_wait_are_stopped",
    ],
    "Wine's server, which makes the files, is outside this user's or mount's reach": [
        "test_faults.*.test_a_full_disk",
        "test_faults.*.test_a_read_only_folder",
    ],
    "it hides EGL's drivers; test_windows does without OpenGL": [
        "test_maps.*.test_only_gl_needs_a_driver",
        "test_cards.*.test_without_a_driver_it_checks_the_processor",
    ],
    "it chooses among EGL's devices; test_windows has --doctor": [
        "test_cards.*.test_the_doctor_checks_and_times_both_methods"
    ],
    "it counts on --watch having no display, and Windows always has one": ["test_option_pairs.*"],
    "a Unix terminal is no console": ["test_usage.*.test_a_terminal_gets_a_progress_bar_for_long_work"],
    "Windows has no such names; test_windows has its own": [
        "test_authoring.*.test_emitted_glsl_compiles_whatever_the_script_is_called",
        "test_usage.*.test_any_path_stays_as_it_is",
        "test_usage.*.test_a_name_that_is_not_utf8_still_gives_valid_json",
    ],
    "the zip has no man page or completions": ["test_manual.*"],
}


def flatten(suite):
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


def reason_to_leave_out(test):
    return next(
        (
            reason
            for reason, patterns in LEFT_OUT.items()
            for pattern in patterns
            if fnmatch.fnmatch(test.id(), pattern)
        ),
        None,
    )


def run_file(name):
    """Gives how many passed, were skipped or left out, and failed, and a report."""
    start, report = time.monotonic(), io.StringIO()
    tests = list(flatten(unittest.defaultTestLoader.loadTestsFromName(name)))
    wanted = [test for test in tests if not reason_to_leave_out(test)]
    result = unittest.TextTestRunner(report).run(unittest.TestSuite(wanted))
    failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
    counts = (
        result.testsRun - len(result.skipped) - failed,
        len(result.skipped) + len(tests) - len(wanted),
        failed,
    )
    lines = [f"{name}: {counts[0]} passed, {failed} failed, {time.monotonic() - start:.0f} s"]
    lines += [f"  left out {test.id()}: {reason_to_leave_out(test)}" for test in tests if test not in wanted]
    lines += [f"  skipped {test.id()}: {reason}" for test, reason in result.skipped]
    return counts, "\n".join(lines + [report.getvalue()] * bool(failed))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("zip", type=Path)
    parser.add_argument("linux", type=Path)
    parser.add_argument("names", nargs="*")
    options = parser.parse_args()
    files = [
        path.stem for folder in ("windows", "e2e") for path in sorted((TESTS / folder).glob("test_*.py"))
    ]
    names = options.names or files + MESH_TESTS
    os.environ.update(SCNTEX_LINUX=str(options.linux.resolve()), SCNTEX_GL="1")

    totals = [0, 0, 0]
    with wine.installed(options.zip.resolve()) as desktop:
        assert importlib.import_module("harness").SCNTEX == os.environ["SCNTEX"], "it would test Linux"
        importlib.import_module("live").LiveTest.desktop = desktop
        # There is one screen, so the tests that open windows have it to themselves.
        on_screen = [name for name in names if name.startswith("test_watching")]
        for group, jobs in (on_screen, 1), ([name for name in names if name not in on_screen], options.jobs):
            with multiprocessing.get_context("fork").Pool(jobs) as pool:
                for counts, report in pool.imap_unordered(run_file, group):
                    print(report, flush=True)
                    totals = [a + b for a, b in zip(totals, counts)]
    print("Under Wine: {} passed, {} skipped or left out, {} failed".format(*totals))
    return bool(totals[2]) or not totals[0]


if __name__ == "__main__":
    sys.exit(main())
