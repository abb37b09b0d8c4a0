package child

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
)

// A family is a program and what it started: the processes of its session, those
// that write to its standard error, and their descendants.
type family struct {
	leader int
	log    string // the standard error's pipe, as /proc names it
}

func startFamily(cmd *exec.Cmd) (family, error) {
	pipe, err := cmd.Stderr.(*os.File).Stat()
	if err != nil {
		return family{}, err
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		return family{}, err
	}
	return family{cmd.Process.Pid, fmt.Sprintf("pipe:[%d]", pipe.Sys().(*syscall.Stat_t).Ino)}, nil
}

// kill stops the members before it kills any, so that none forks or loses its
// parent unseen. A signal fails only for a process that is gone or out of reach.
func (f family) kill() {
	const maxSweeps = 100
	_ = syscall.Kill(-f.leader, syscall.SIGSTOP)
	stopped := map[int]bool{}
	for range maxSweeps {
		before := len(stopped)
		for _, member := range f.members() {
			_ = syscall.Kill(member.pid, syscall.SIGSTOP)
			stopped[member.pid] = true
		}
		if len(stopped) == before {
			break
		}
	}
	_ = syscall.Kill(-f.leader, syscall.SIGKILL)
	for pid := range stopped {
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
}

// processorTime returns a count that changes while some member computes.
func (f family) processorTime() (ticks uint64, known bool) {
	members := f.members()
	for _, member := range members {
		ticks += member.ticks
	}
	return ticks, len(members) > 0
}

type process struct {
	pid, parent, session int
	ticks                uint64
}

func (f family) members() []process {
	var members []process
	others := map[int][]process{}     // by parent
	entries, _ := os.ReadDir("/proc") // without it, the process group must do
	for _, entry := range entries {
		p, ok := readProcess(entry.Name())
		if !ok {
			continue
		}
		if log, _ := os.Readlink("/proc/" + entry.Name() + "/fd/2"); p.session == f.leader || log == f.log {
			members = append(members, p)
		} else {
			others[p.parent] = append(others[p.parent], p)
		}
	}
	for i := 0; i < len(members); i++ {
		members = append(members, others[members[i].pid]...)
	}
	return members
}

// readProcess reads /proc/PID/stat, whose fields proc(5) numbers from 1.
func readProcess(name string) (process, bool) {
	const firstField, parent, session, userTime, systemTime = 3, 4, 6, 14, 15
	pid, err := strconv.Atoi(name)
	if err != nil {
		return process{}, false
	}
	stat, err := os.ReadFile("/proc/" + name + "/stat")
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if err != nil || len(fields) <= systemTime-firstField {
		return process{}, false
	}
	field := func(number int) int {
		value, _ := strconv.Atoi(fields[number-firstField]) // the kernel writes numbers here
		return value
	}
	return process{pid, field(parent), field(session), uint64(field(userTime) + field(systemTime))}, true
}
