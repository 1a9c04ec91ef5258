//! The `debug` command: shows where the run stands, reads a reply, and changes the run by it.

use std::io::{self, BufRead};
use std::mem::ManuallyDrop;

use super::arguments::DebugOptions;
use super::dialogue::{DebugEvent, Reasons, TypedReply};
use super::interim::CheckPhase;
use super::patch::CheckedPatch;
use super::session_file::SessionFile;
use super::text::for_terminal;
use super::{Invocation, Output, debug_json, debug_text, print, tell};
use crate::session::{
    Change, Choice, Failure, Lookup, Outcome, Reply, Run, Stage, Statement, Subject, View,
};

struct TerminalDebugger<'a> {
    invocation: &'a Invocation,
    session: SessionFile,
    /// Never freed: the process ends with the command, and freeing a large ontology takes time.
    run: ManuallyDrop<Run>,
    writes_unasked: bool,
}

/// What a stage of the run leads to.
enum AfterStage {
    Change(Change),
    End(Output),
}

pub fn debug(invocation: &Invocation, options: &DebugOptions) -> Result<Output, Failure> {
    invocation.work(CheckPhase::Reading);
    let (session, mut record) = SessionFile::open(options)?;
    if let Some(error_rate) = options.error_rate {
        record.settings.error_rate = error_rate;
    }
    record.settings.keep_rejected_rows |= options.keep_rejected_rows;
    invocation.work(CheckPhase::Causes);
    let (ontology, interrupt) = (session.ontology.clone(), invocation.interrupt.clone());
    let mut run = ManuallyDrop::new(Run::new(ontology, &record.settings, interrupt));
    run.start_with_all_decided(record)?;
    let mut view = run.view()?;
    invocation.pause()?;
    let mut debugger = TerminalDebugger {
        invocation,
        session,
        run,
        writes_unasked: options.write,
    };
    debugger.open(&view)?;
    loop {
        match debugger.attend(&view)? {
            AfterStage::Change(change) => view = debugger.working(|run| run.change(change))?,
            AfterStage::End(output) => return Ok(output),
        }
    }
}

impl TerminalDebugger<'_> {
    fn open(&self, view: &View) -> Result<(), Failure> {
        for warning in &view.verdict.warnings {
            tell("warning", &debug_text::warning(warning));
        }
        self.show(view, DebugEvent::Opened)
    }

    fn attend(&mut self, view: &View) -> Result<AfterStage, Failure> {
        let with_fault = || Output {
            negative: true,
            ..Output::default()
        };
        match &view.stage {
            Stage::NoFault | Stage::Undecided => {
                self.show(view, DebugEvent::NoFault)?;
                Ok(AfterStage::End(Output {
                    undecided: view.stage == Stage::Undecided,
                    ..Output::default()
                }))
            }
            Stage::Question(question) => {
                self.show(view, DebugEvent::Question(question))?;
                let Some(change) = self.next_change(view, DebugEvent::AnswerPrompt(question))?
                else {
                    self.show(view, DebugEvent::Stopped)?;
                    return Ok(AfterStage::End(with_fault()));
                };
                Ok(AfterStage::Change(change))
            }
            Stage::Clash(clash) => {
                self.show(view, DebugEvent::Clash(clash))?;
                let change = match self.invocation.json || clash.answers.is_empty() {
                    true => None,
                    false => self.next_change(view, DebugEvent::UndoPrompt)?,
                };
                Ok(change.map_or_else(|| AfterStage::End(with_fault()), AfterStage::Change))
            }
            Stage::Result(outcome) => self.conclude(view, outcome),
        }
    }

    fn conclude(&mut self, view: &View, outcome: &Outcome) -> Result<AfterStage, Failure> {
        // The wrong axioms are told first, so that they are known even if the edit fails.
        self.show(view, DebugEvent::Found(outcome))?;
        let changes = self.working(Run::changes)?;
        let (ontology, settings) = (&self.session.ontology, &view.record.settings);
        let patch = CheckedPatch::new(self.invocation, ontology, &changes, settings)?;
        for warning in patch.warnings() {
            tell("warning", &warning);
        }
        self.show(view, DebugEvent::Patch(&patch))?;
        if !self.writes_unasked && !self.invocation.json {
            return self.offer(view, &patch);
        }
        let is_refused = self.writes_unasked && !self.write(view, &patch)?;
        self.show(view, DebugEvent::Ended(outcome, &patch))?;
        ending(&patch, is_refused)
    }

    /// After a refusal to write, the answers can still be saved.
    fn offer(&mut self, view: &View, patch: &CheckedPatch) -> Result<AfterStage, Failure> {
        let mut is_refused = false;
        loop {
            match self.next_change(view, DebugEvent::WritePrompt(patch))? {
                Some(Change::Answer(Choice::Yes)) => {
                    is_refused = !self.write(view, patch)?;
                    if !is_refused {
                        break;
                    }
                }
                None | Some(Change::Answer(_)) => {
                    self.show(view, DebugEvent::Written(&[]))?;
                    break;
                }
                Some(change) => return Ok(AfterStage::Change(change)),
            }
        }
        ending(patch, is_refused)
    }

    /// Tells how it went, and returns whether the files were written.
    fn write(&self, view: &View, patch: &CheckedPatch) -> Result<bool, Failure> {
        let written = patch.write(self.session.reach());
        let event = match &written {
            Ok(paths) => DebugEvent::Written(paths),
            Err(refusal) => DebugEvent::Error(&refusal.message),
        };
        self.show(view, event).map(|()| written.is_ok())
    }

    /// Serves replies until one changes the run. None if the answerer has left.
    fn next_change(&mut self, view: &View, prompt: DebugEvent) -> Result<Option<Change>, Failure> {
        loop {
            self.show(view, prompt)?;
            let Some(line) = read_line()? else {
                self.show(view, DebugEvent::EndOfInput)?;
                return Ok(None);
            };
            match TypedReply::read(&line, view) {
                Ok(TypedReply::Change(change)) => return Ok(Some(change)),
                Ok(TypedReply::Quit) => return Ok(None),
                Ok(TypedReply::Why) => self.explain(view)?,
                Ok(TypedReply::Save(name)) => self.save(view, name)?,
                Err(message) => self.show(view, DebugEvent::Error(message))?,
            }
        }
    }

    fn save(&mut self, view: &View, name: Option<&str>) -> Result<(), Failure> {
        match self.session.save(name, &view.record) {
            Ok(path) => {
                for unread in self.session.ontology.passed_over() {
                    tell("warning", &format!("the session leaves out {unread}"));
                }
                self.show(view, DebugEvent::Saved(&path))
            }
            Err(failure) => self.show(view, DebugEvent::Error(&failure.message)),
        }
    }

    fn explain(&mut self, view: &View) -> Result<(), Failure> {
        let statements = match &view.stage {
            Stage::Question(question) => Vec::from_iter(&question.statements),
            Stage::Result(outcome) => outcome.faulty.iter().map(|f| &f.statement).collect(),
            _ => Vec::new(),
        };
        let added = match &view.stage {
            Stage::Result(outcome) => outcome.added.as_slice(),
            _ => &[],
        };
        if statements.is_empty() && added.is_empty() {
            return self.show(view, DebugEvent::Error("there is no statement to explain"));
        }
        for statement in statements {
            let reasons = self.reasons(view, statement)?;
            self.show(view, DebugEvent::Why(statement, &reasons))?;
        }
        for statement in added {
            let why_not = Lookup::WhyNot(statement.text.clone());
            if let Reply::WhyNot(Some(found)) = self.working(|run| run.look_up(why_not))? {
                self.show(view, DebugEvent::WhyNot(&found))?;
            }
        }
        Ok(())
    }

    /// A stated axiom follows from itself, so its smallest conflict says more.
    fn reasons(&mut self, view: &View, statement: &Statement) -> Result<Reasons, Failure> {
        let suspect = |&index: &usize| &view.suspects[index].statement;
        let has_it =
            |axioms: &&Vec<usize>| axioms.iter().any(|a| suspect(a).text == statement.text);
        if let Some(conflict) = view.conflicts.iter().filter(has_it).min_by_key(|c| c.len()) {
            let axioms = conflict.iter().map(suspect).cloned().collect();
            return Ok(Reasons::Conflict(axioms));
        }
        let why = Lookup::Why(Subject::Statement(statement.text.clone()));
        Ok(match self.working(|run| run.look_up(why))? {
            Reply::Explanation(Some(found)) => Reasons::Justification(found.steps),
            _ => Reasons::Justification(Vec::new()),
        })
    }

    /// Only this counts towards the time limit, and not the wait for a reply.
    fn working<T>(
        &mut self,
        work: impl FnOnce(&mut Run) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        self.invocation.work(CheckPhase::Question);
        let outcome = work(&mut self.run);
        self.invocation.pause()?;
        outcome
    }

    fn show(&self, view: &View, event: DebugEvent) -> Result<(), Failure> {
        let json = self.invocation.json;
        let text = match json {
            true => debug_json::line(view, event),
            false => debug_text::text(view, event),
        };
        print(&for_terminal(&text, json))
            .map_err(|error| Failure::new(format!("cannot print: {error}")))
    }
}

fn ending(patch: &CheckedPatch, is_refused: bool) -> Result<AfterStage, Failure> {
    match is_refused {
        true => Err(Failure::new("the repair was not written")),
        false => Ok(AfterStage::End(patch.output())),
    }
}

/// None at the end of the input. Bytes that are no UTF-8 make a bad reply, not a failure.
fn read_line() -> Result<Option<String>, Failure> {
    let mut line = Vec::new();
    let read = io::stdin().lock().read_until(b'\n', &mut line);
    let count = read.map_err(|error| Failure::new(format!("cannot read the answer: {error}")))?;
    Ok((count > 0).then(|| String::from_utf8_lossy(&line).into_owned()))
}
