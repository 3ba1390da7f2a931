// Package share divides one machine between clients: its memory by a [Ledger], and its cores by a [Pool].
package share

import "time"

// Client is whom work is done for. [sislab/sim/study.Client] explains its fields.
type Client struct {
	Name     string
	Guest    bool
	Lasting  bool
	Patience time.Duration
	Waiting  func()
}

// assumedMemory stands in where the machine does not tell its memory.
const assumedMemory = 8 << 30

// DefaultMemory leaves a quarter of what the process may have to the system and the collector.
func DefaultMemory() int64 { return machineMemory() / 4 * 3 }
