//! First schedules by priority rules, for the whole model. `auto` and `exact` both begin with them.

mod decoder;
mod genes;
mod recipes;

pub use decoder::{Decoder, Grade};
pub use genes::Genes;
pub use recipes::{Wish, branches_of, earliest_with_lags, first_branches};

use super::Run;
use super::survey::Survey;
use recipes::{RECIPES, Recipes};
use std::rc::Rc;

pub struct Opening<'a> {
    pub survey: Rc<Survey>,
    decoder: Decoder<'a>,
    recipes: Recipes,
    tried: usize,
}

impl<'a> Opening<'a> {
    /// Reports what takes no search: a bound, and the schedule of the first rule if that is valid.
    pub fn new(run: &mut Run<'a>) -> Self {
        let survey = Rc::new(Survey::within(run.problem, &run.stop));
        run.prove_bound(survey.lower_bound(run.problem));
        let recipes = Recipes::new(run.problem, &survey, &run.stop);
        let mut decoder = Decoder::new(run.problem, Rc::clone(&survey));
        if decoder.decode_first(&recipes.recipe(run.problem, &survey, 0), &run.stop).broken == 0 {
            run.offer(decoder.schedule());
        }
        Self { survey, decoder, recipes, tried: 1 }
    }

    pub fn has_rules_left(&self) -> bool {
        self.tried < RECIPES
    }

    pub fn try_next_rule(&mut self, run: &mut Run<'_>) {
        let recipe = self.recipes.recipe(run.problem, &self.survey, self.tried);
        let grade = self.decoder.decode(&recipe, &run.stop);
        self.tried += 1;
        run.stop.count(1);
        if grade.broken == 0 && run.would_improve(grade.score) {
            run.offer(self.decoder.schedule());
        }
    }
}
