//! The little of GLPK that a cutting-plane loop needs.
#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};

const LOWER: c_int = 2;
const BOXED: c_int = 4;
const FIXED: c_int = 5;
const OPTIMAL: c_int = 5;
const DUAL_THEN_PRIMAL: c_int = 2;

/// `glp_smcp`, with room to spare for the fields that keep their defaults.
#[repr(C)]
struct Settings {
    messages: c_int,
    method: c_int,
    rest: [f64; 128],
}

type Problem = *mut c_void;

#[link(name = "glpk")]
unsafe extern "C" {
    fn glp_create_prob() -> Problem;
    fn glp_delete_prob(lp: Problem);
    fn glp_add_cols(lp: Problem, count: c_int) -> c_int;
    fn glp_add_rows(lp: Problem, count: c_int) -> c_int;
    fn glp_set_col_bnds(lp: Problem, column: c_int, kind: c_int, low: f64, high: f64);
    fn glp_set_row_bnds(lp: Problem, row: c_int, kind: c_int, low: f64, high: f64);
    fn glp_set_obj_coef(lp: Problem, column: c_int, cost: f64);
    fn glp_set_mat_row(lp: Problem, row: c_int, count: c_int, at: *const c_int, by: *const f64);
    fn glp_init_smcp(settings: *mut Settings);
    fn glp_simplex(lp: Problem, settings: *const Settings) -> c_int;
    fn glp_get_status(lp: Problem) -> c_int;
    fn glp_get_col_prim(lp: Problem, column: c_int) -> f64;
}

/// Minimises cost · x over x >= 0.
pub struct Lp {
    problem: Problem,
    columns: c_int,
}

impl Lp {
    pub fn new(costs: &[f64], at_most_one: bool) -> Self {
        let kind = if at_most_one { BOXED } else { LOWER };
        // SAFETY: each column is added before it is set. GLPK counts from 1.
        unsafe {
            let problem = glp_create_prob();
            for &cost in costs {
                let column = glp_add_cols(problem, 1);
                glp_set_col_bnds(problem, column, kind, 0.0, 1.0);
                glp_set_obj_coef(problem, column, cost);
            }
            Self {
                problem,
                columns: costs.len() as c_int,
            }
        }
    }

    /// Makes the sum of some variables at least 2, or exactly 2.
    pub fn add_row(&mut self, variables: &[u32], exactly: bool) {
        let mut columns = vec![0];
        columns.extend(variables.iter().map(|&variable| variable as c_int + 1));
        let (count, ones) = (variables.len() as c_int, vec![1.0; columns.len()]);
        // SAFETY: both arrays have `count` entries after the first, and GLPK checks the columns.
        unsafe {
            let row = glp_add_rows(self.problem, 1);
            glp_set_row_bnds(
                self.problem,
                row,
                if exactly { FIXED } else { LOWER },
                2.0,
                2.0,
            );
            glp_set_mat_row(self.problem, row, count, columns.as_ptr(), ones.as_ptr());
        }
    }

    pub fn solve(&mut self) -> Vec<f64> {
        let mut settings = Settings {
            messages: 0,
            method: 0,
            rest: [0.0; 128],
        };
        // SAFETY: `settings` is larger than GLPK's own struct, and the columns exist.
        unsafe {
            glp_init_smcp(&mut settings);
            (settings.messages, settings.method) = (0, DUAL_THEN_PRIMAL);
            let failure = glp_simplex(self.problem, &settings);
            let outcome = (failure, glp_get_status(self.problem));
            assert_eq!(outcome, (0, OPTIMAL), "the graph has no fractional tour");
            (1..=self.columns)
                .map(|column| glp_get_col_prim(self.problem, column))
                .collect()
        }
    }
}

impl Drop for Lp {
    fn drop(&mut self) {
        // SAFETY: the problem is ours, and is not used again.
        unsafe { glp_delete_prob(self.problem) }
    }
}
