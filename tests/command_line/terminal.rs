//! `debug` and `repair` at a real pseudo-terminal.

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::Folder;
use crate::repairing::{BIRDS, WRONG, repaired};

/// Only a hang takes this long.
const PATIENCE_MS: u64 = 120_000;

fn start(folder: &Folder, arguments: &str) -> PtySession {
    let mut command = Command::new(env!("CARGO_BIN_EXE_owlsleuth"));
    command.args(arguments.split(' ')).current_dir(&folder.0);
    spawn_command(command, Some(PATIENCE_MS)).unwrap()
}

/// What is shown up to the next prompt.
fn shown(terminal: &mut PtySession) -> String {
    terminal.exp_string("quit) > ").unwrap()
}

fn reply(terminal: &mut PtySession, line: &str) -> String {
    terminal.send_line(line).unwrap();
    shown(terminal)
}

fn answer_until_the_offer(terminal: &mut PtySession, mut screen: String) -> String {
    while !screen.contains("Write this to") {
        let is_false = screen.contains("SubClassOf Flier");
        screen = reply(terminal, if is_false { "n" } else { "y" });
    }
    screen
}

fn status(terminal: &mut PtySession) -> i32 {
    match terminal.process().wait().unwrap() {
        WaitStatus::Exited(_, status) => status,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_person_answers_undoes_and_writes_the_repair() {
    let folder = Folder::of_birds("terminal_debug");
    let terminal = &mut start(&folder, "debug birds.ofn");
    let first = shown(terminal);
    assert!(first.contains("Unsatisfiable:\r\n  Penguin"), "{first}");
    assert!(first.contains("Question 1 ") && first.contains("Is this true in your field?"));
    assert!(reply(terminal, "what").contains("expected yes, no"));
    assert!(reply(terminal, "why").contains("[birds.ofn:"));
    assert!(reply(terminal, "not sure").contains("Question 2 "));
    let again = reply(terminal, "undo");
    assert!(again.contains("Question 1 "));

    let offer = answer_until_the_offer(terminal, again);
    assert!(offer.contains("This axiom is wrong:"), "{offer}");
    assert!(offer.contains("Every bird is a flier") && offer.contains("birds.ofn:5"));
    assert!(offer.contains(&format!("\n-{WRONG}\r\n")), "{offer}");
    let last = reply(terminal, "undo");
    assert!(last.contains("Question"));
    answer_until_the_offer(terminal, last);
    assert_eq!(folder.text("birds.ofn"), BIRDS);

    terminal.send_line("y").unwrap();
    assert!(terminal.exp_eof().unwrap().contains("Written:"));
    assert_eq!(status(terminal), 0);
    assert_eq!(folder.text("birds.ofn"), repaired(BIRDS));
}

#[test]
fn control_c_and_control_d_write_nothing_and_keep_what_was_saved() {
    let folder = Folder::of_birds("terminal_leave");
    for key in ['c', 'd'] {
        let terminal = &mut start(&folder, "debug birds.ofn");
        let first = shown(terminal);
        answer_until_the_offer(terminal, first);
        assert!(reply(terminal, &format!("save {key}.json")).contains("Saved."));
        terminal.send_control(key).unwrap();
        terminal.exp_eof().unwrap();
        assert_eq!(folder.text("birds.ofn"), BIRDS);

        let resumed = &mut start(&folder, &format!("debug {key}.json"));
        assert!(shown(resumed).contains("Write this to birds.ofn?"));
        resumed.send_line("").unwrap();
        assert!(resumed.exp_eof().unwrap().contains("Nothing was written."));
    }
}

#[test]
fn text_from_a_file_does_not_steer_the_terminal() {
    let folder = Folder::of_birds("terminal_control");
    let label = "AnnotationAssertion(rdfs:label :Flier \"Fl\u{1b}]0;ier\u{7}\")\n# \u{1b}]0;";
    folder.put("birds.ofn", BIRDS.replace("# Those", label));
    let diff = start(&folder, "repair birds.ofn --remove wrong.fss")
        .exp_eof()
        .unwrap();
    let terminal = &mut start(&folder, "debug birds.ofn");
    let dialogue = shown(terminal) + &reply(terminal, "why");
    for screen in [diff, dialogue] {
        assert!(screen.contains("Fl ]0;ier"), "{screen}");
        assert!(!screen.contains("\u{1b}]") && !screen.contains('\u{7}'));
    }
}
