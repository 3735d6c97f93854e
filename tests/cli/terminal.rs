//! What a terminal, a pipe and a notebook are sent.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::{Sandbox, assert_mentions};

/// Runs a command on a terminal of some width, and prints what that is sent.
const TERMINAL: &str = "
import fcntl, os, struct, subprocess, sys, termios
screen, terminal = os.openpty()
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack('4H', 24, int(sys.argv[1]), 0, 0))
child = subprocess.Popen(sys.argv[2:], stdin=terminal, stdout=terminal, stderr=terminal)
os.close(terminal)
try:
    while sent := os.read(screen, 4096):
        sys.stdout.buffer.write(sent)
except OSError:
    pass
child.wait()
";

const COMMANDS: [&str; 12] = [
    "ilp belt.json --verbose -o result.json",
    "ilp belt.json --barriers 2 --continuous -o shifts.csv",
    "ilp belt.json --barriers 40",
    "mmfa belt.json --secure --slot 2 --normalisation most-relief",
    "verify belt.json result.json",
    "schedule belt.json result.json -o shifts.csv",
    "draw belt.json result.json -o belt.pdf",
    "import site.csv --region 60x40 -o site.json",
    "export belt.json --model compact --continuous",
    "generate --sensors 5 --radius wide",
    "ilp belt.json -o belt.json/result.json",
    "ilp --help",
];

/// A folder with `belt.json`, whose names are long and wide, and try to steer the terminal.
fn with_long_names() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("terminal.py", TERMINAL);
    sandbox.copy("tests/data/site.csv", "site.csv");
    sandbox.copy("tests/data/paper/sensors-100.json", "belt.json");
    sandbox.edit("belt.json", "belt.json", |instance| {
        instance["name"] = json!("\u{1b}[2J".to_owned() + &"border".repeat(20));
        for (index, sensor) in instance["sensors"].as_array_mut().unwrap().iter_mut().enumerate() {
            sensor["id"] = json!(format!("{}\r{index}", "東門".repeat(1 + index % 25)));
        }
    });
    sandbox
}

fn printed(sandbox: &Sandbox, script: &str) -> String {
    let clean = "unset COLUMNS JPY_PARENT_PID COLAB_RELEASE_TAG MPLBACKEND CLICOLOR_FORCE";
    let output = sandbox.shell(&format!("{clean}; export TERM=xterm NO_COLOR=1; {script}"));
    String::from_utf8(output.stdout).unwrap().replace("\r\n", "\n")
}

fn widest(text: &str) -> usize {
    text.lines().map(UnicodeWidthStr::width).max().unwrap()
}

#[test]
fn summaries_logs_and_notes_fit_eighty_columns() {
    let sandbox = with_long_names();
    for command in COMMANDS {
        let screen = printed(&sandbox, &format!("python3 terminal.py 80 opt {command}"));
        assert!(widest(&screen) <= 80, "opt {command}\n{screen}");
    }
}

#[test]
fn a_wide_terminal_is_used_unless_columns_says_otherwise() {
    let sandbox = with_long_names();
    let width = |columns| {
        widest(&printed(&sandbox, &format!("{columns} python3 terminal.py 132 opt ilp belt.json")))
    };
    assert!((101..=132).contains(&width("")));
    assert!((81..=100).contains(&width("COLUMNS=100")));
}

#[test]
fn a_note_in_a_pipe_stays_on_one_line() {
    let note = Sandbox::new().opt("ilp small.json --slot 2").stderr;
    assert!(note.len() > 80 && note.lines().count() == 1, "{note}");
}

#[test]
fn only_a_real_terminal_gets_cursor_codes() {
    const CAMPAIGN: &str = "opt compare small.json --out out";
    let sandbox = with_long_names();
    let has_codes = |text: &str| text.contains(|c: char| c.is_control() && c != '\n');
    for command in COMMANDS.iter().chain(&["compare belt.json --out piped", "report piped"]) {
        let piped = printed(&sandbox, &format!("opt {command} 2>&1"));
        assert!(!has_codes(&piped), "opt {command}\n{piped:?}");
    }
    let on_terminal =
        |mark| printed(&sandbox, &format!("rm -rf out; {mark} python3 terminal.py 80 {CAMPAIGN}"));
    assert!(has_codes(&on_terminal("")));
    for mark in ["JPY_PARENT_PID=1", "MPLBACKEND=module://matplotlib_inline.backend_inline"] {
        let cell = on_terminal(mark);
        assert_mentions(&cell, &["mmfa"]);
        assert!(!has_codes(&cell), "{cell:?}");
    }
}
