// Package sis simulates the susceptible–infected–susceptible epidemic on a
// network, exactly.
//
// An infected node recovers at rate 1 and infects each neighbour at rate λ.
//
//   - [Kernel] is the fast simulator of that process.
//     [NewImmunityKernel] makes one of SIRS or SIR.
//   - [NextReaction] is the fast simulator where the edges have weights.
//   - [Gillespie] is the textbook algorithm, kept as an independent check.
//   - [Coupled] runs the process for up to 255 values of λ at once.
//   - [Parallel] is the discrete-time model of Pastor-Satorras and Vespignani.
//
// A simulator does no I/O, starts no goroutine and allocates only while an epidemic outgrows earlier ones.
// It is not safe for concurrent use, but any number may share one graph. What it
// does after Start depends only on the seed and on the calls that follow, and is
// the same, bit for bit, on every platform.
package sis
