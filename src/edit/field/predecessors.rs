//! An activity's entering arcs as one line: `weld, paint +2, "cut, trim" SS+0..5`.

use super::number::whole;
use crate::draw::network::link_label;
use crate::edit::activities::find;
use crate::edit::links::{self, known};
use crate::edit::refusal::Refusal;
use crate::model::{Instance, Link, LinkKind};

const SEPARATORS: [char; 2] = [',', ';'];

pub fn read(instance: &Instance, activity: &str) -> String {
    let item = |arc: &Link| {
        let label = link_label(arc, false).map(|label| format!(" {label}")).unwrap_or_default();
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
    let mut wanted =
        items.map(|item| parse(instance, item, activity)).collect::<Result<Vec<_>, _>>()?;
    instance.arcs.retain_mut(|arc| {
        if arc.to != activity {
            return true;
        }
        let Some(index) = wanted.iter().position(|link| link.from == arc.from) else {
            return false;
        };
        let link = wanted.remove(index);
        (arc.kind, arc.lag, arc.max_lag) = (link.kind, link.lag, link.max_lag);
        true
    });
    wanted.into_iter().try_for_each(|link| links::add(instance, link, false).map(drop))
}

/// The longest reading of the name wins, so an activity may be called `step+1`.
fn parse(instance: &Instance, item: &str, to: &str) -> Result<Link, Refusal> {
    if let Some((name, rest)) = item.strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) {
        let link = terms(rest).ok_or_else(|| Refusal::NotWhole(rest.trim().to_owned()))?;
        return Ok(Link {
            from: known(instance, &name.replace("\"\"", "\""))?,
            to: to.to_owned(),
            ..link
        });
    }
    let cuts = item.char_indices().map(|(at, _)| at).skip(1).chain([item.len()]);
    let readings = cuts.filter_map(|at| Some((item[..at].trim_end(), terms(&item[at..])?)));
    let readings: Vec<_> = readings.collect();
    let exact = readings.iter().rev().find(|(name, _)| find(instance, name).is_some());
    let loose = || readings.iter().rev().find(|(name, _)| known(instance, name).is_ok());
    let (name, link) = exact.or_else(loose).unwrap_or(&readings[0]).clone();
    Ok(Link { from: known(instance, name)?, to: to.to_owned(), ..link })
}

/// A link without ends, from such as `SS`, `+2`, `FF-1..4` or nothing.
fn terms(text: &str) -> Option<Link> {
    const LONGEST: usize = 40;
    let text = (text.len() <= LONGEST).then(|| text.replace(' ', "").to_ascii_uppercase())?;
    let mut kinds = ["FS", "SS", "FF", "SF"].into_iter().zip(LinkKind::ALL);
    let (gap, kind) = (kinds.find_map(|(code, kind)| Some((text.strip_prefix(code)?, kind))))
        .unwrap_or((&text, LinkKind::FinishStart));
    if !gap.is_empty() && !gap.starts_with(['+', '-']) {
        return None;
    }
    let (least, most) = gap.split_once("..").unwrap_or((gap, ""));
    let (lag, max_lag) = (whole(least).ok()?.unwrap_or(0), whole(most).ok()?);
    Some(Link { kind, lag, max_lag, ..Link::default() })
}
