// Package immunize chooses the nodes or links to take out of a network, by a named
// strategy, and tells which hubs are outliers.
//
// Pass the chosen nodes to [network.Graph.Without] to get what is left, and links to
// [network.Graph.WithoutEdges].
package immunize
