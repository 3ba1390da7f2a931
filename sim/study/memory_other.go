//go:build !linux && !darwin && !windows

package study

func machineMemory() int64 { return assumedMemory }
