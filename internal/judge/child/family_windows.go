package child

import (
	"os/exec"
	"sync"

	"golang.org/x/sys/windows"
)

// A family is a job object, which holds a program and all that it starts.
type family struct{ kill func() }

func startFamily(cmd *exec.Cmd) (family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return family{}, err
	}
	kill := sync.OnceFunc(func() {
		_ = windows.TerminateJobObject(job, 1)
		_ = windows.CloseHandle(job)
	})
	if err := cmd.Start(); err != nil {
		kill()
		return family{}, err
	}
	// A program that has already ended cannot join, and need not.
	_ = cmd.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(process)) })
	return family{kill}, nil
}

func (family) processorTime() (ticks uint64, known bool) { return 0, false }
