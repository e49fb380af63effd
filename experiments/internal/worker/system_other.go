//go:build !linux

package worker

import "os"

func executable() (string, error) { return os.Executable() }

func nameProcess() {}

func adoptOrphans() {}

// resetPeak fails, because only Linux can reset a peak.
func resetPeak() bool { return false }

// groupCPU is unknown here until the worker has ended.
func groupCPU(int) float64 { return 0 }

// isStopped is unknown here. A suspension that includes the parent is noticed.
func isStopped(int, bool) bool { return false }
