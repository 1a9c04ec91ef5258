//! The strategies side by side against simulated people, as a chart.

use leptos::prelude::*;
use leptos::task::spawn_local;
use owlsleuth::evaluation::Lap;

use crate::parts::controls::{bar, button, each, error, pending};
use crate::state::App;
use crate::steer::settings::STRATEGIES;

pub fn race(app: App) -> AnyView {
    let running = RwSignal::new(false);
    let finished = RwSignal::new(None);
    let start = move || {
        running.set(true);
        spawn_local(async move {
            finished.set(Some(app.race().await));
            running.set(false);
        });
    };
    let content = move || match finished.get() {
        _ if running.get() => pending(app, "Racing…"),
        Some(Ok(laps)) => chart(&laps),
        Some(Err(problem)) => {
            view! { {error(problem.to_string())} {button("", "Start the race", start)} }.into_any()
        }
        None => button("", "Start the race", start),
    };
    super::card(
        "A race of the strategies",
        "Simulated people, each with one diagnosis in mind, answer every strategy's questions on these files as they were opened. Shorter is better.",
        content.into_any(),
    )
}

fn chart(laps: &[Lap]) -> AnyView {
    let longest = laps.iter().map(|lap| lap.statements).fold(1.0, f64::max);
    let measure = |value: f64, unit: &'static str| {
        view! { <div class="row">{bar(value / longest)} <span class="figure">{format!("{value:.1} {unit}")}</span></div> }
    };
    let lane = |lap: &Lap| {
        let name = STRATEGIES
            .iter()
            .find(|(strategy, _)| *strategy == lap.strategy)
            .map(|(_, name)| *name);
        view! {
            <li>
                <strong>{name}</strong> " "
                <span class="note">{format!("found the fault in {} of {} runs", lap.found, lap.runs)}</span>
                {measure(lap.questions, "questions")}
                {measure(lap.statements, "statements")}
            </li>
        }
        .into_any()
    };
    view! { <ul class="race">{each(laps, lane)}</ul> }.into_any()
}
