//! The outcome: the wrong axioms, how sure that is, and what the repair changes.

use leptos::prelude::*;
use owlsleuth::session::{
    Certainty, Change, Lookup, Outcome, PastAnswer, Reply, Settings, Statement, View,
};

use super::history::given_answer;
use super::{doubts, download, question, repair};
use crate::parts::controls::{
    capped, change_button, checkbox, disclosure, loaded, note, step_heading,
};
use crate::parts::statement::{english, manchester, statement, why_statement};
use crate::parts::why_not::why_not;
use crate::state::App;
use crate::wording::count;

pub fn result(app: App, view: &View, outcome: &Outcome) -> AnyView {
    let is_open = view.open.is_some();
    let rests_on_answers = !outcome.rests_on.is_empty();
    let is_sure = match outcome.certainty {
        Certainty::OnlyOneLeft => !rests_on_answers,
        certainty => certainty == Certainty::Accepted,
    };
    let wrong = if is_sure {
        "wrong"
    } else {
        "most likely wrong"
    };
    let heading = match outcome.faulty.len() {
        0 if is_open => "Something is missing".into(),
        0 => "No axiom is wrong, but something is missing".into(),
        1 => format!("This axiom is {wrong}"),
        many => format!("These {} are {wrong}", count(many, "axiom", "axioms")),
    };
    let certainty = match outcome.certainty {
        Certainty::OnlyOneLeft if is_open => "It is the only diagnosis of the faults found so far.",
        Certainty::OnlyOneLeft if rests_on_answers => {
            "No other diagnosis fits your answers, but one slip would change that."
        }
        Certainty::OnlyOneLeft => "It is the only diagnosis.",
        Certainty::MostLikely => "It is the most likely diagnosis, but others are still possible.",
        Certainty::Indistinguishable => {
            "No question that is left tells the possible causes apart. This is the most likely; you can accept another."
        }
        Certainty::Accepted => "You accepted this diagnosis.",
    };
    let shown = outcome
        .doubted
        .iter()
        .map(|doubted| doubted.answer)
        .collect();
    let assurance = (outcome.certainty != Certainty::Accepted).then(|| {
        let doubts = doubts::look_up(app, view);
        view! { {doubts::assurance(app, doubts)} {doubts::likely_slip(app, view, doubts, shown)} }
    });
    let not_final = is_open.then(|| {
        view! {
            <p class="banner warning">
                <strong>"This repair is not final."</strong>
                " The check is not finished, and what is still open may need more changes."
            </p>
        }
    });
    let partial = view.verdict.partial.then(|| {
        view! { <p class="caution">"What was not checked may need more changes."</p> }
    });
    let several_files = view.files.len() > 1;
    let added = (!outcome.added.is_empty()).then(|| {
        view! {
            <h3>"To be added, since you confirmed or stated it"</h3>
            {capped("plain", outcome.added.clone(), 10, move |added| view! { {statement(app, added)} {why_not(app, &added.text)} }.into_any())}
        }
    });
    let moral = super::lesson(app)
        .map(|lesson| view! { <p class="story"><strong>"The lesson: "</strong>{lesson.moral}</p> });
    view! {
        <section class="card result" aria-label=if is_open { "Result so far" } else { "Result" }>
            <p class="eyebrow">{certainty}</p>
            {step_heading(heading)}
            <div id="step">
                {capped("faulty", outcome.faulty.clone(), 10, move |axiom| repair::faulty_axiom(app, axiom, several_files))}
            </div>
            {added}
            {assurance}
            {doubts::doubted_answers(app, view, outcome)}
            {moral}
            {not_final}
            {partial}
            {view.has_table.then(|| rejected_rows(app, view))}
            {download::download(app, (!is_open).then(|| outcome.experience.clone()))}
            <div class="more">
                {rests_on(view, outcome)}
                {changes(outcome)}
                {disclosure("Inferences that are lost", move || lost_inferences(app))}
            </div>
            <div class="row spread">
                <span>{outcome.can_go_on.then(|| change_button(app, "", "Keep asking", Change::GoOn))}</span>
                {view.can_undo().then(|| question::undo(app))}
            </div>
        </section>
    }
    .into_any()
}

fn rejected_rows(app: App, view: &View) -> AnyView {
    let settings = view.record.settings.clone();
    let is_on = Signal::stored(settings.keep_rejected_rows);
    checkbox(
        "Keep rejected rows as “Not” rows",
        is_on,
        move |keep_rejected_rows| {
            app.change(Change::Settings(Settings {
                keep_rejected_rows,
                ..settings.clone()
            }));
        },
    )
}

fn rests_on(view: &View, outcome: &Outcome) -> Option<AnyView> {
    let answers: Vec<_> = outcome
        .rests_on
        .iter()
        .map(|&index| (index, view.history[index].clone()))
        .collect();
    let row = |(index, answer): &(usize, PastAnswer)| given_answer(*index, answer);
    let summary = format!("It rests on {}", count(answers.len(), "answer", "answers"));
    (!answers.is_empty())
        .then(|| disclosure(summary, move || capped("rows", answers.clone(), 20, row)))
}

fn changes(outcome: &Outcome) -> AnyView {
    let mut lines = Vec::new();
    for axiom in &outcome.faulty {
        lines.push((false, axiom.statement.clone()));
        lines.extend(axiom.replacement.iter().map(|new| (true, new.clone())));
    }
    lines.extend(outcome.added.iter().map(|new| (true, new.clone())));
    let line = |(added, axiom): &(bool, Statement)| {
        match added {
        true => view! { <ins data-axiom=axiom.text.clone()><span role="img" aria-label="Added">"+"</span>{manchester(axiom)}</ins> }.into_any(),
        false => view! { <del data-axiom=axiom.text.clone()><span role="img" aria-label="Removed">"−"</span>{manchester(axiom)}</del> }.into_any(),
    }
    };
    disclosure("Changes to the ontology", move || {
        capped("diff", lines.clone(), 50, line)
    })
}

fn lost_inferences(app: App) -> AnyView {
    loaded(
        app,
        app.watch(|| Some(Lookup::LostInferences)),
        move |reply| {
            let Reply::Lost(lost) = reply else {
                return None;
            };
            let summary = match (lost.total, lost.statements.len()) {
                (0, _) if super::is_open(app) => {
                    return Some(note("The classes that are checked lose no inference."));
                }
                (0, _) => return Some(note("The repair loses no inference.")),
                (total, listed) if listed < total => format!(
                    "{}; these are the first.",
                    count(total, "is lost", "are lost")
                ),
                (total, _) => format!("{}.", count(total, "is lost", "are lost")),
            };
            let row = move |lost: &Statement| {
                view! { <p class="grow">{english(lost)}</p> {why_statement(app, lost)} }.into_any()
            };
            Some(view! { {note(summary)} {capped("rows", lost.statements, 20, row)} }.into_any())
        },
    )
}
