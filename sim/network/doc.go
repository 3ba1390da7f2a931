// Package network holds the immutable, simple graph that every simulation and
// theory runs on. Its edges may have weights and directions, and a [Record] of when they are there.
//
// Nodes are numbered by falling degree, ties in the order of their source, so
// node 0 is the largest hub and the nodes of one degree are a contiguous range.
// The numbers are internal: a node is shown to people by its [Graph.Label].
//
// A graph takes 8 bytes per node and 8 per edge, labels aside, and weights take 16
// more per edge. A directed edge takes half of each. It is safe for concurrent use.
package network
