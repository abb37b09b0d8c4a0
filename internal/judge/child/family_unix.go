//go:build unix && !linux

package child

import (
	"os/exec"
	"syscall"
)

// A family is the process group of a program.
type family struct{ leader int }

func startFamily(cmd *exec.Cmd) (family, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := cmd.Start(); err != nil {
		return family{}, err
	}
	return family{cmd.Process.Pid}, nil
}

func (f family) kill() { _ = syscall.Kill(-f.leader, syscall.SIGKILL) } // fails once all have ended

func (family) processorTime() (ticks uint64, known bool) { return 0, false }
