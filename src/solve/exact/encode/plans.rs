use super::Encoder;
use crate::solve::exact::formula::is_set;
use crate::solve::survey::Condition;
use pumpkin_core::predicates::Predicate;

impl Encoder<'_> {
    /// The selected activities and the active arcs form one process plan. Returns when each activity is selected.
    pub(super) fn add_plans(&mut self) -> Vec<Predicate> {
        let presence = &self.survey.presence;
        let mut holds = Vec::new();
        for condition in &presence.conditions {
            let fact = if *condition == Condition::Always {
                Predicate::trivially_true()
            } else {
                is_set(self.formula.flag())
            };
            match condition {
                Condition::Always => {}
                Condition::Branch(_) => self.decisions.choices.push(fact.get_domain()),
                Condition::Any(members) => {
                    members.iter().for_each(|member| self.formula.imply(holds[*member], fact));
                    self.formula.clause(members.iter().map(|member| holds[*member]).chain([!fact]));
                }
            }
            holds.push(fact);
        }
        for (task, own) in self
            .problem
            .tasks
            .iter()
            .zip(&presence.of_activity)
            .filter(|(task, _)| task.chooses && task.leaving.len() > 1)
        {
            let branches: Vec<_> =
                task.leaving.iter().map(|arc| holds[presence.of_arc[*arc]].get_domain()).collect();
            self.formula.choose_one(holds[*own], &branches);
        }
        self.encoded.active = presence.of_arc.iter().map(|condition| holds[*condition]).collect();
        presence.of_activity.iter().map(|condition| holds[*condition]).collect()
    }
}
