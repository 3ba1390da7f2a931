// Package immunize chooses the nodes to take out of a network, by a named
// strategy, and tells which hubs are outliers.
//
// Pass the chosen nodes to [network.Graph.Without] to get what is left.
package immunize
