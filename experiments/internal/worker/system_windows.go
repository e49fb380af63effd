package worker

import (
	"os"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const pollInterval = 20 * time.Millisecond

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// On Windows an engine's process is ended by the cancellation of its solve.

func (p *process) kill() { _ = p.cmd.Process.Kill() }

func exitGroup() { os.Exit(0) }

func guardGroup() {}

func notifyContinued(chan<- os.Signal) {}

func (p *process) killedFromOutside() bool { return false }

// childrenUsage is not kept by Windows.
func childrenUsage() usage { return usage{} }

func selfUsage() usage {
	var created, exited, kernel, user windows.Filetime
	_ = windows.GetProcessTimes(windows.CurrentProcess(), &created, &exited, &kernel, &user)
	seconds := func(t windows.Filetime) float64 {
		return float64(uint64(t.HighDateTime)<<32|uint64(t.LowDateTime)) / 1e7
	}
	return usage{seconds(kernel) + seconds(user), peakOf(windows.CurrentProcess())}
}

func groupPeak(worker int) int64 {
	handle, err := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, uint32(worker))
	if err != nil {
		return 0
	}
	defer func() { _ = windows.CloseHandle(handle) }()
	return peakOf(handle)
}

var memoryInfo = windows.NewLazySystemDLL("kernel32.dll").NewProc("K32GetProcessMemoryInfo")

func peakOf(process windows.Handle) int64 {
	var counters struct { // PROCESS_MEMORY_COUNTERS
		size, pageFaults uint32
		peakWorkingSet   uintptr
		_                [7]uintptr
	}
	counters.size = uint32(unsafe.Sizeof(counters))
	_, _, _ = memoryInfo.Call(uintptr(process), uintptr(unsafe.Pointer(&counters)), uintptr(counters.size))
	return int64(counters.peakWorkingSet)
}
