//go:build !linux && !darwin && !windows

package share

func machineMemory() int64 { return assumedMemory }
