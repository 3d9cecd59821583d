//! An activity's entering arcs as one line: `weld, paint +2, "cut, trim" SS+0..5`.

use super::time::{make_room, typed};
use crate::draw::network::link_label;
use crate::edit::activities::find;
use crate::edit::links::{self, known};
use crate::edit::refusal::Refusal;
use crate::formats::notation::{self, Found, Lag, Span};
use crate::formats::table::Names;
use crate::model::{Instance, Link, LinkKind, TimeScale};

const SEPARATORS: [char; 2] = [',', ';'];

pub fn read(instance: &Instance, activity: &str) -> String {
    let item = |arc: &Link| {
        let label = link_label(arc, false, instance.scale())
            .map(|label| format!(" {label}"))
            .unwrap_or_default();
        let bare = format!("{}{label}", arc.from);
        let unclear = arc.from.contains([',', ';', '"'])
            || arc.from.trim() != arc.from
            || (!label.is_empty() && find(instance, &bare).is_some());
        if unclear { format!("\"{}\"{label}", arc.from.replace('"', "\"\"")) } else { bare }
    };
    instance.arcs.iter().filter(|arc| arc.to == activity).map(item).collect::<Vec<_>>().join(", ")
}

/// Arcs that stay keep their place in the list, and what the line cannot say, such as travel.
pub fn write(instance: &mut Instance, activity: &str, text: &str) -> Result<(), Refusal> {
    let mut in_quotes = false;
    let items = text.split(|letter| {
        in_quotes ^= letter == '"';
        !in_quotes && SEPARATORS.contains(&letter)
    });
    let items = items.map(str::trim).filter(|item| !item.is_empty());
    let as_shown = items.map(|item| parse(instance, item)).collect::<Result<Vec<_>, _>>();
    let mut wanted = as_shown.or_else(|refusal| as_in_a_file(instance, text).ok_or(refusal))?;
    for arc in instance.arcs.iter().filter(|arc| arc.to == activity) {
        let same = wanted.iter_mut().filter(|(from, _)| *from == arc.from);
        same.for_each(|(_, terms)| terms.restore(arc, instance.scale()));
    }
    make_room(instance, wanted.iter().flat_map(|(_, terms)| terms.gaps).flatten())?;
    let scale = instance.scale();
    instance.arcs.retain_mut(|arc| {
        if arc.to != activity {
            return true;
        }
        let Some(index) = wanted.iter().position(|(from, _)| *from == arc.from) else {
            return false;
        };
        wanted.remove(index).1.put(arc, scale);
        true
    });
    wanted.into_iter().try_for_each(|(from, terms)| {
        let mut arc = Link::new(from, activity);
        terms.put(&mut arc, scale);
        links::add(instance, arc, false).map(drop)
    })
}

/// A link's type, and its least and greatest gap in time units.
#[derive(Clone, Copy)]
struct Terms {
    kind: LinkKind,
    gaps: [Option<f64>; 2],
}

impl Terms {
    /// A gap that is still as it was shown keeps the value that it was rounded from.
    fn restore(&mut self, arc: &Link, scale: TimeScale) {
        for (gap, exact) in self.gaps.iter_mut().zip([Some(arc.lag), arc.max_lag]) {
            if let Some(exact) = exact.filter(|exact| scale.show(*exact).parse().ok() == *gap) {
                *gap = Some(scale.in_units(exact));
            }
        }
    }

    fn put(self, arc: &mut Link, scale: TimeScale) {
        let [least, most] = self.gaps.map(|gap| gap.map(|gap| scale.nearest(gap)));
        (arc.kind, arc.lag, arc.max_lag) = (self.kind, least.unwrap_or(0), most);
    }
}

/// The predecessor and its terms. The longest reading of the name wins, so an activity may be called `step+1`.
fn parse(instance: &Instance, item: &str) -> Result<(String, Terms), Refusal> {
    if let Some((name, rest)) = item.strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) {
        let terms = terms(rest).ok_or_else(|| Refusal::NoLinkTerms(rest.trim().to_owned()))?;
        return Ok((known(instance, &name.replace("\"\"", "\""))?, terms));
    }
    let cuts = item.char_indices().map(|(at, _)| at).skip(1).chain([item.len()]);
    let readings = cuts.filter_map(|at| Some((item[..at].trim_end(), terms(&item[at..])?)));
    let readings: Vec<_> = readings.collect();
    let exact = readings.iter().rev().find(|(name, _)| find(instance, name).is_some());
    let loose = || readings.iter().rev().find(|(name, _)| known(instance, name).is_ok());
    let (name, terms) = *exact.or_else(loose).unwrap_or(&readings[0]);
    Ok((known(instance, name)?, terms))
}

/// In any notation that the table reader takes, such as `A B`, `none` or `2SS+50%`.
fn as_in_a_file(instance: &Instance, text: &str) -> Option<Vec<(String, Terms)>> {
    let names = Names::of_list(instance.activities.iter().map(|activity| activity.id.as_str()));
    let links = notation::links(text, &names, false);
    // A field has no place to say what it passed over or guessed.
    if !links.unknown.is_empty() || !links.remarks.is_empty() || links.has_doubtful_dash {
        return None;
    }
    let link = |(found, terms): (Found, notation::Terms)| {
        let from = instance.activities.get(found.task).filter(|_| !found.is_shared)?;
        let length = |span: &Span| span.in_unit(&instance.time_unit);
        let lag = match &terms.lag {
            Lag::Time(span) => length(span)?,
            Lag::Share(share) => {
                share * instance.scale().in_units(from.each_mode().next()?.duration)
            }
        };
        let max_lag = terms.max_lag.as_ref().map_or(Some(None), |span| length(span).map(Some))?;
        Some((from.id.clone(), Terms { kind: terms.kind, gaps: [Some(lag), max_lag] }))
    };
    links.found.into_iter().map(link).collect()
}

/// From such as `SS`, `+2.5`, `FF-1..4` or nothing.
fn terms(text: &str) -> Option<Terms> {
    const LONGEST: usize = 40;
    let text = (text.len() <= LONGEST).then(|| text.trim().to_ascii_uppercase())?;
    let mut kinds = notation::KIND_CODES.into_iter().zip(LinkKind::ALL);
    let (gap, kind) = (kinds
        .find_map(|(code, kind)| Some((text.strip_prefix(code)?.trim_start(), kind))))
    .unwrap_or((&text, LinkKind::FinishStart));
    if !gap.is_empty() && (!gap.starts_with(['+', '-']) || gap.contains(char::is_alphabetic)) {
        return None;
    }
    let (least, most) = gap.split_once("..").unwrap_or((gap, ""));
    Some(Terms { kind, gaps: [typed(least, "").ok()?, typed(most, "").ok()?] })
}
