//! Writes a program in the LP format, which HiGHS, CPLEX, Gurobi, SCIP and GLPK read.

use super::frame::number;
use super::program::{Program, Row};
use crate::model::Problem;

/// Some readers take no line above 255 characters.
const TERMS_PER_LINE: usize = 5;
const LONGEST_NAME: usize = 20;

impl Program {
    /// The file minimises the first objective; each listed objective is a variable of its name.
    pub fn lp(&self, problem: &Problem) -> String {
        let mut lines = vec![format!(
            "\\ The {} of {}",
            self.formulation.title(),
            remark(&problem.instance.name)
        )];
        if let ticks @ 2.. = problem.scale().ticks() {
            lines
                .push(format!("\\ All times are in ticks: divide them by {ticks} for time units."));
        }
        let legend = |activity| {
            format!("\\ Activity {} is {}", number(activity), remark(problem.name(activity)))
        };
        lines.extend(problem.activities().map(legend));
        let (first, _) = self.objectives[0];
        for (later, _) in &self.objectives[1..] {
            lines.push(format!("\\ Then bound the variables minimised so far by their optima, and minimise {later}."));
        }
        lines.extend(["Minimize".into(), format!(" value: {first}"), "Subject To".into()]);
        let mut count = 0;
        for (family, rows) in self.families() {
            lines.push(format!("\\ {} {}", family.title, family.equations).trim_end().into());
            for row in rows {
                count += 1;
                lines.push(format!(" r{count}:{}", self.row_text(row)));
            }
        }
        lines.push("Bounds".into());
        lines
            .extend(self.variables.iter().map(|one| format!(" 0 <= {} <= {}", one.name, one.most)));
        lines.push("Generals".into());
        lines.extend(
            self.variables.iter().filter(|one| one.is_whole).map(|one| format!(" {}", one.name)),
        );
        lines.push("End\n".into());
        lines.join("\n")
    }

    fn row_text(&self, row: &Row) -> String {
        let term = |&(variable, coefficient): &(usize, i64)| {
            let (sign, name) =
                (if coefficient < 0 { '-' } else { '+' }, &self.variables[variable].name);
            match coefficient.abs() {
                1 => format!(" {sign} {name}"),
                size => format!(" {sign} {size} {name}"),
            }
        };
        let lines: Vec<String> = row
            .sum
            .terms
            .chunks(TERMS_PER_LINE)
            .map(|terms| terms.iter().map(term).collect())
            .collect();
        format!(
            "{} {} {}",
            lines.join("\n  "),
            if row.is_equation { "=" } else { ">=" },
            -row.sum.constant
        )
    }
}

/// A user's text, made safe for a remark: short, quoted and on one line.
fn remark(text: &str) -> String {
    let short: String = text.chars().take(LONGEST_NAME).collect();
    format!("{short:?}{}", if short.len() < text.len() { "..." } else { "" })
}
