import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

from strecon import reconstruct

GREP = ["--", "grep", "-qF", "-e", "{}", "secret"]


@pytest.fixture(autouse=True)
def secret(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "secret").write_text("0110100")
    return path


def script(text):
    """A command that gets the word as $1, and answers truly unless `text` exits."""
    return ["--", "sh", "-c", f'{text}; exec grep -qF -e "$1" secret', "sh", "{}"]


def logged():
    with open("log") as log:
        return log.read().splitlines()


def last_known():
    return f"known so far: {max((w for w in logged()[:-1] if w in '0110100'), key=len)}\n"


LOG = 'printf "%s\\n" "$1" >> log'


def test_standard_output_is_the_whole_string(cli_here, secret):
    secret.write_text("01" * 35)
    done = cli_here("recover", "--length", 70, *script("echo noise"))
    assert done.stdout == "01" * 35 + "\n"
    assert "confirmed  by 5" in done.stderr


@pytest.mark.parametrize("length", [["--length", 9], ["--unknown-length"]])
def test_words_stay_text_and_none_is_asked_twice(cli_here, secret, length):
    secret.write_text(text := "-a $(b);*")
    options = ["--alphabet", "ab $();*-{}", "--json", "--seed", 1]
    report = json.loads(cli_here("recover", *length, *options, *script(LOG)).stdout)
    assert (report["text"], report["confirmed"], report["seed"]) == (text, True, 1)
    assert len(logged()) == len(set(logged()))


def test_json_has_the_fields_of_run(cli_here):
    ours = json.loads(cli_here("recover", "--length", 7, "--seed", 0, "--json", *GREP).stdout)
    runs = json.loads(cli_here("run", "--text", "0110100", "--seed", 0, "--json").stdout)
    assert ours == runs | {"confirmed": True, "confirm_queries": 5}


def test_standard_input_gets_the_bare_word(cli_here):
    command = [
        "sh",
        "-c",
        'w=$(cat; echo .); case "a b\na" in *"${w%.}"*) ;; *) exit 1;; esac # {}',
    ]
    done = cli_here("recover", "--length", 5, "--alphabet", "ab \n", "--", *command)
    assert done.stdout == "a b\na\n"
    assert "only a whole argument" in done.stderr


def test_the_empty_word_is_never_asked(cli_here):
    done = cli_here("recover", "--unknown-length", "--alphabet", "xy", *script(LOG))
    assert "" not in logged()
    assert done.stdout == "\n"
    assert "no letter of the alphabet 'xy' occurs" in done.stderr


def test_control_characters_are_shown_not_sent(cli_here, secret):
    secret.write_text("a\x1ba")
    done = cli_here("recover", "--length", 3, "--alphabet", "a\x1b", *GREP)
    assert done.stdout == "a\\x1ba\n"
    assert "\x1b" not in done.stderr


@pytest.mark.parametrize(("fault", "said"), [("exit 2", "status 2"), ("kill -9 $$", "signal 9")])
def test_a_failure_is_no_answer_and_loses_nothing(cli_here, fault, said):
    options = ["recover", "--length", 7, "--known", "110", "--journal", "run.jsonl"]
    done = cli_here(*options, *script(f"{LOG}; [ ${{#1}} -lt 6 ] || {fault}"), code=1)
    assert said in done.stderr
    answered = logged()[:-1]
    assert last_known() in done.stderr
    assert done.stdout == ""
    assert cli_here(*options, *script(LOG)).stdout == "0110100\n"
    assert all(logged().count(word) == 1 for word in answered)


def test_retries_count_for_each_query(cli_here):
    flaky = script(f"{LOG}; [ $(($(wc -l < log) % 3)) = 0 ] || exit 3")
    assert cli_here("recover", "--length", 7, "--retries", 2, *flaky).stdout == "0110100\n"
    os.remove("log")
    cli_here("recover", "--length", 7, "--retries", 1, *flaky, code=1)
    assert len(logged()) == 2


def test_a_timeout_ends_the_commands_children_too(cli_here):
    slow = script("sleep 60 & echo $! >> log; wait")
    done = cli_here("recover", "--length", 7, "--timeout", 0.5, *slow, code=1)
    assert "no answer within 0.5 s" in done.stderr
    with suppress(psutil.NoSuchProcess):
        sleeper = psutil.Process(int(logged()[0]))
        psutil.wait_procs([sleeper], timeout=0.5)
        assert sleeper.status() == psutil.STATUS_ZOMBIE


def test_a_word_too_long_for_an_argument(cli_here):
    known = "0" * 3 * 10**6
    done = cli_here("recover", "--length", len(known), "--known", known, *GREP, code=1)
    assert "too long for an argument" in done.stderr


def test_a_wrong_alphabet_fails_unless_unconfirmed(cli_here, secret):
    secret.write_text("hello")
    assert "alphabet '01'" in cli_here("recover", "--length", 5, *GREP, code=1).stderr
    assert "check the alphabet" in cli_here("recover", "--length", 5, "--no-confirm", *GREP).stderr


def test_a_person_answers(cli_here):
    asked = []
    reconstruct(lambda s: asked.append(s) or s in "01101", 5, confirm=True)
    replies = [" Yes\r\n" if word in "01101" else "n\n" for word in dict.fromkeys(asked)]
    done = cli_here("recover", "--length", 5, stdin="".join(["what?\n", "\n", *replies]))
    assert done.stdout == "01101\n"
    assert done.stderr.count("answer y or n") == 2
    assert "input ended" in cli_here("recover", "--length", 5, stdin="y\n", code=1).stderr


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (GREP, "exactly one"),
        (["--length", 7, "--unknown-length", *GREP], "exactly one"),
        (["--length", -1, *GREP], "whole number"),
        (["--length", 7, "--timeout", "nan", *GREP], "--timeout"),
        (["--length", 7, "--retries", -1, *GREP], "--retries"),
        (["--length", 7, "--timeout", 1], "need a command"),
        (["--length", 7, "--known", "2", *GREP], "holds '2'"),
        (["--length", 7, "--", "./missing"], "cannot start"),
        (["--length", 7, "--", "{}"], "cannot start"),
    ],
)
def test_bad_usage_leaves_no_journal(cli_here, arguments, complaint):
    assert complaint in cli_here("recover", "--journal", "j", *arguments, code=2).stderr
    assert not os.path.exists("j")


def test_a_script_that_the_system_cannot_run(cli_here, secret):
    secret.chmod(0o755)
    assert "cannot start" in cli_here("recover", "--length", 7, "./secret", code=2).stderr


@pytest.mark.parametrize("name", ["INT", "TERM"])
def test_an_interrupted_run_prints_the_known_part(cli_here, name):
    stop = script(f"{LOG}; [ ${{#1}} -lt 6 ] || {{ kill -{name} $PPID; sleep 60; }}")
    code = 128 + signal.Signals[f"SIG{name}"]
    done = cli_here("recover", "--length", 7, "--known", "110", *stop, code=code)
    assert last_known() in done.stderr


def test_a_terminal_shows_the_known_part_growing(user_env):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "strecon", "recover", "--length", "7", "--known", "11", *GREP]
    shown = b""
    with subprocess.Popen(command, stderr=theirs, env=user_env | {"TERM": "xterm"}):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    assert shown.index(b"known 2: 11") < shown.index(b"known 7: 0110100")


def test_the_version(cli_here):
    from importlib.metadata import version

    assert cli_here("--version").stdout == f"strecon {version('strecon')}\n"
