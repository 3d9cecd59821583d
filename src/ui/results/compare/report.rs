//! The outcome of a comparison: its table, the convergence curves, and two charts on one time axis.

use crate::classroom::comparison::Comparison;
use crate::classroom::words::title;
use crate::draw::gantt::{Chart, Layout};
use crate::draw::palette::Hue;
use crate::draw::plot::Scale;
use crate::ui::action::Overlay;
use crate::ui::gantt::{Gantt, GanttProps};
use crate::ui::results::convergence::{line, seconds};
use crate::ui::results::table::table;
use crate::ui::results::{Stage, summary};
use crate::ui::widgets::fields;
use crate::ui::{Action, Shared};
use yew::prelude::*;

const PLOT: [f64; 2] = [440.0, 150.0];
/// So that colour is not all that tells the curves apart.
const DASHES: [&str; 4] = ["none", "7 3", "2 3", "9 3 2 3"];

#[derive(PartialEq, Properties)]
pub struct ReportProps {
    pub stage: Stage,
    pub comparison: Shared<Comparison>,
    /// False for a batch, which has only a table.
    pub of_document: bool,
}

#[component]
pub fn Report(props @ ReportProps { stage, comparison, of_document }: &ReportProps) -> Html {
    let rows = use_memo(comparison.clone(), |comparison| comparison.table());
    let caption = if *of_document {
        format!("Results{}", summary::pinned(stage.pins))
    } else {
        "Results; means are over the instances that all solved".into()
    };
    html! {
        <div class="split">
            <div class={classes!("split-side", "stack", "wide", (!of_document).then_some("whole"))} tabindex="0" role="group" aria-label="Table and curves">
                {table(&caption, &rows[0], &rows[1..], None)}
                if *of_document { {curves(comparison)} }
            </div>
            if *of_document { <Pair stage={props.stage.clone()} comparison={comparison.clone()} of_document=true /> }
        </div>
    }
}

/// At first the best schedule above the worst.
#[component]
fn Pair(ReportProps { stage, comparison, .. }: &ReportProps) -> Html {
    let picked = use_state(|| [None::<usize>; 2]);
    let solved =
        use_memo((comparison.clone(), stage.question.clone()), |(comparison, question)| {
            let pairs = comparison.contenders.iter().zip(&comparison.trials);
            let solved = pairs.filter_map(|(contender, trial)| {
                Some((contender.title.clone(), trial.best.clone()?))
            });
            solved
                .filter_map(|(name, best)| {
                    Some((name, question.as_ref()?.schedule(&best.schedule), best))
                })
                .collect::<Vec<_>>()
        });
    let score = |index: &usize| solved[*index].2.score;
    let usual = [(0..solved.len()).min_by_key(score), (0..solved.len()).max_by_key(score)];
    let shown =
        [0, 1].map(|slot| picked[slot].filter(|index| *index < solved.len()).or(usual[slot]));
    use_effect_with(
        (shown[0].map(|index| solved[index].1.clone()), stage.dispatch.clone()),
        |(schedule, dispatch)| {
            dispatch
                .emit(Action::Show(Overlay { schedule: schedule.clone(), ..Overlay::default() }));
        },
    );
    let least_span =
        use_memo(shown.map(|index| index.map(|index| solved[index].1.clone())), |_| {
            let pairs = shown
                .into_iter()
                .flatten()
                .filter_map(|index| Some((&stage.question.as_ref()?.document, &solved[index].1)));
            pairs
                .map(|(problem, schedule)| Chart::new(problem, schedule, Layout::default()).span)
                .fold(0.0, f64::max)
        });
    let (Some(question), [Some(upper), Some(lower)]) = (&stage.question, shown) else {
        return Html::default();
    };
    let chart = |(slot, index): (usize, usize)| {
        let picked = picked.clone();
        let choose = Callback::from(move |index| {
            picked.set([0, 1].map(|other| if other == slot { Some(index) } else { picked[other] }))
        });
        html! {
            <>
                <div class="row caption">{fields::choice(["Upper chart", "Lower chart"][slot], solved.iter().map(|(name, ..)| name.as_str()), index, choose)}</div>
                <Gantt ..GanttProps { least_span: *least_span, ..stage.chart(&question.document, &solved[index].1) } />
            </>
        }
    };
    html! { <div class="split-main pair">{for [upper, lower].into_iter().enumerate().map(chart)}</div> }
}

fn curves(comparison: &Comparison) -> Html {
    let runs = || {
        comparison
            .contenders
            .iter()
            .zip(&comparison.trials)
            .filter(|(_, trial)| !trial.curve.best.is_empty())
            .enumerate()
    };
    let Some(longest) = runs().map(|(_, (_, trial))| trial.curve.seconds).reduce(f64::max) else {
        return Html::default();
    };
    let values: Vec<i64> =
        runs().flat_map(|(_, (_, trial))| &trial.curve.best).map(|(_, value)| *value).collect();
    let time = Scale { values: [0.0, (longest * 1.1).sqrt()], pixels: [50.0, PLOT[0] - 8.0] };
    let value = Scale::around(values.into_iter(), [PLOT[1] - 20.0, 4.0]);
    let level = |(y, label): (f64, String)| {
        html! { <><path class="grid" d={format!("M50 {y}H{}", PLOT[0] - 8.0)} /><text class="end" x="44" y={(y + 4.0).to_string()}>{label}</text></> }
    };
    let moment = |share: f64| html! { <text class="middle" x={time.pixel((longest * share).sqrt()).to_string()} y={(PLOT[1] - 4.0).to_string()}>{seconds(longest * share)}</text> };
    let stroke = |index: usize, path: String| html! { <path class={classes!("curve", Hue::numbered(index).class())} stroke-dasharray={DASHES[index % DASHES.len()]} d={path} /> };
    html! {
        <figure class="plot">
            <figcaption>{format!("{} of the best schedule over time", title(comparison.objective[0]))}</figcaption>
            <svg viewBox={format!("0 0 {} {}", PLOT[0], PLOT[1])} role="img" aria-label="Convergence curves">
                {for value.marks(24.0, comparison.scale.of(comparison.objective[0])).map(level)}
                {for [0.04, 0.25, 1.0].map(moment)}
                {for runs().map(|(index, (_, trial))| stroke(index, line(&trial.curve.best, longest * 1.1, time, value)))}
            </svg>
            <ul class="legend small soft">
                {for runs().map(|(index, (contender, _))| html! { <li><svg viewBox="0 0 24 6" aria-hidden="true">{stroke(index, "M0 3H24".into())}</svg>{&contender.title}</li> })}
            </ul>
        </figure>
    }
}
