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
// the same, bit for bit, on every platform. For that, the package has its own logarithm, and rounds
// every product before adding it, so that no compiler can fuse the two.
//
// # Tickets
//
// In a Kernel, each infected node holds one or more tickets in a flat list, and every ticket fires at
// the same rate r. The next event is therefore a uniform draw from the list, with no tree, no degree
// classes and no rejection loop. One 64-bit word picks the ticket and what it does. A node's first
// ticket recovers at rate 1 and tries each of its first c neighbours at rate λ; a hub's further ones
// try r/λ neighbours each. What is left of r does nothing. Start chooses c from λ and the degrees, so
// that few events do nothing and few nodes need further tickets; that affects only speed.
//
// Recovery removes the first ticket and counts up in the node's state byte. Further tickets carry a
// copy of that byte, and are dropped when they next fire and find it changed. A hub of degree k thus
// costs about λk/r tickets per infection and makes λk attempts with them. Far above the threshold,
// most events are attempts on infected neighbours, so a unit of time costs about 1 + λk events per
// infected node, however few are susceptible.
//
// # The clock
//
// Under 40 tickets, or with one infected node, each event has its own exponential wait. Otherwise
// a block of up to about 4,096 events takes one Poisson draw, by uniformization. Times are exact
// either way. In a block, Average weights each event by its mean wait. That leaves the expected
// integrals unchanged, but Moments.Time then differs slightly from the time elapsed.
//
// # The inner loop
//
// Conditional moves find an event's action, a table of 16 rows gives its effects, and every event does
// the same stores; only the infection of a hub branches. Four counters share a register, so that one
// addition updates them and one test checks the limits. Above 65,536 edges, the ticket is fetched 48
// events ahead, its edge 32 and the neighbour 16, and large arrays ask Linux for huge pages.
//
// In cache, an event takes about 23 cycles for 80 instructions. It is bound by the reads that depend on
// each other (ticket, edge, node, table) and by the branch for hubs, which waits for all four.
// Resolving those reads a few events ahead costs as much as it saves.
//
// # Rounding
//
// Beside what docs/kernel.md states: the count of recoveries wraps at 64, so a stale ticket passes for
// fresh with a probability below 2⁻⁶⁴. A coupled sweep rounds each λ/λmax to 53 bits, and then to a
// multiple of 2⁻⁶³. Waits and sums have double precision.
package sis
