//! The example that separates subtours and blossoms, against other ways to the same bounds.

use std::fmt::Write;

use crate::common::random::Rng;
use crate::native::{C, Program};
use crate::{check_lp, tour_lp};

type Point = [f64; 2];

fn blossom_lp() -> Program {
    Program::build("blossom_lp", C, &["examples/blossom_lp.c"], &["-lglpk"])
}

/// The bound with subtours, and that with blossoms too.
fn bounds(program: &Program, cities: &[Point]) -> [f64; 2] {
    let line = |(number, [x, y]): (usize, &Point)| format!("{number} {x} {y}\n");
    let input: String = (1..).zip(cities).map(line).collect();
    let printed = program.run(&["/dev/stdin"], &input);
    let mut values = printed.lines().map(|line| line.split(' ').next().unwrap());
    [(); 2].map(|()| values.next().unwrap().parse().unwrap())
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// By the shortest path from the first city through each set of cities to each of them.
fn shortest_tour(cities: &[Point]) -> f64 {
    let mut path = vec![vec![f64::INFINITY; cities.len()]; 1 << cities.len()];
    path[1][0] = 0.0;
    for set in (1..path.len()).step_by(2) {
        for last in 0..cities.len() {
            for next in (0..cities.len()).filter(|next| set >> next & 1 == 0) {
                let length = path[set][last] + distance(cities[last], cities[next]);
                let best = &mut path[set | 1 << next][next];
                *best = best.min(length);
            }
        }
    }
    let closed = |(length, &last): (&f64, &Point)| length + distance(last, cities[0]);
    let tours = path[path.len() - 1].iter().zip(cities).map(closed);
    tours.fold(f64::INFINITY, f64::min)
}

/// Three spokes of cities, where the subtour LP puts halves on two triangles.
fn spokes(radii: &[f64], rng: &mut Rng) -> Vec<Point> {
    let mut cities = Vec::new();
    for spoke in 0..3 {
        let (sin, cos) = (f64::from(spoke) * std::f64::consts::TAU / 3.0).sin_cos();
        let place = |radius: &f64| [cos, sin].map(|share| share * radius + rng.below(5) as f64);
        cities.extend(radii.iter().map(place));
    }
    cities
}

/// On six cities, subtours and blossoms are all the rows that a tour needs.
#[test]
#[ignore = "needs GLPK"]
fn blossoms_close_the_gap_on_six_cities() {
    let (program, rng) = (blossom_lp(), &mut Rng(1));
    for inner in [200.0, 300.0, 400.0] {
        let cities = spokes(&[inner, 1000.0], rng);
        let ([subtours, blossoms], tour) = (bounds(&program, &cities), shortest_tour(&cities));
        assert!(subtours < tour - 1.0, "{subtours} leaves no gap to {tour}");
        assert!((blossoms - tour).abs() < 1e-3, "{blossoms} is not {tour}");
    }
}

/// Where lengths are distances, the subtour LP has the value of the tour LP.
#[test]
#[ignore = "needs GLPK"]
fn the_bounds_lie_between_the_tour_lp_and_the_best_tour() {
    let (program, other, rng) = (blossom_lp(), tour_lp(), &mut Rng(2));
    for turn in 0..8 {
        let mut cities = spokes(&[300.0, 600.0, 1000.0], rng);
        cities.extend((0..turn).map(|_| [(); 2].map(|()| rng.below(2000) as f64 - 1000.0)));
        let [subtours, blossoms] = bounds(&program, &cities);
        assert!(subtours <= blossoms + 1e-3 && blossoms <= shortest_tour(&cities) + 1e-3);

        let count = cities.len();
        let pairs = count * (count - 1) / 2;
        let mut file = format!("Nodes {count}\nEdges {pairs}\nTerminals {count}\n");
        for (u, &here) in (1..).zip(&cities) {
            writeln!(file, "T {u}").unwrap();
            for (v, &there) in (1..u).zip(&cities) {
                writeln!(file, "E {u} {v} {}", distance(here, there)).unwrap();
            }
        }
        check_lp(&other.run(&["/dev/stdin"], &file), subtours);
    }
}
