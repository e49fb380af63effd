//go:build !linux

package worker

import "os"

func executable() (string, error) { return os.Executable() }

func nameProcess() {}

// resetPeak fails, because only Linux can reset a peak.
func resetPeak() bool { return false }

// groupCPU is unknown here, so a killed job is charged its worker's whole time.
func groupCPU(int) float64 { return 0 }
