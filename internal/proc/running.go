package proc

import (
	"sync"
	"time"
)

// register lists the programs that have been started and have not ended.
type register struct {
	lock      sync.Mutex
	processes map[*Process]bool
}

var running = register{processes: map[*Process]bool{}}

// starting is shared by all who start a program, and KillAll takes it for good.
var starting sync.RWMutex

func (r *register) start(p *Process) error {
	starting.RLock()
	defer starting.RUnlock()
	if err := p.cmd.Start(); err != nil {
		return err
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	r.processes[p] = true
	return nil
}

func (r *register) forget(p *Process) {
	r.lock.Lock()
	defer r.lock.Unlock()
	delete(r.processes, p)
}

// KillAll kills every program that was started, with its children and the orphans that
// [AdoptOrphans] has gathered. It is for a main program that is about to exit: from now on,
// starting a program blocks, and so does waiting for one, lest its end be taken for a crash.
func KillAll() {
	starting.Lock()
	running.lock.Lock()
	for p := range running.processes {
		kill(p.cmd)
	}
	// A program's children are orphans only once it has gone.
	deadline := time.Now().Add(linger)
	for p := range running.processes {
		select {
		case <-p.reaped:
		case <-time.After(time.Until(deadline)):
		}
	}
	killOrphans()
}
