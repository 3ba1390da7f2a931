// Package format reads the network files that people have, and writes edge lists
// and GraphML.
//
// [Read] detects packing, encoding and format from the content, and returns a
// [Report] of what it did. The graph is simple and undirected. Its nodes are
// ordered by degree and then by label, so one network gives one graph, whatever
// the format or the order of the rows.
package format
