package sis

import "sislab/sim/network"

// Kernel simulates the SIS process in continuous time.
type Kernel struct {
	*Gillespie
}

// NewKernel returns a simulator for g. Call Start before anything else.
func NewKernel(g *network.Graph) *Kernel { return &Kernel{NewGillespie(g)} }

// KernelBytes estimates the memory of a Kernel on a graph of that many nodes.
func KernelBytes(nodes int) int64 { return 10 * int64(nodes) }
