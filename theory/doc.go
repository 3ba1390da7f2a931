// Package theory computes what the mean-field theories predict for the SIS
// epidemic on a network: thresholds, prevalence and its course in time.
//
// Infected nodes recover at rate 1 and infect each neighbour at rate λ. Degree
// distributions are P(k) ~ k^−γ. Nothing here is random or simulated, and the
// results do not depend on the number of cores.
//
// The papers are cited as
//
//   - PSV: Pastor-Satorras and Vespignani, Epidemic dynamics and endemic states
//     in complex networks (2001);
//   - BCPS: Boguñá, Castellano and Pastor-Satorras, Nature of the epidemic
//     threshold for the susceptible-infected-susceptible dynamics in networks (2013).
package theory
