package spool

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// State is how far a job has come. It is the name of the folder that the job is in.
type State string

// The states.
const (
	Queued      State = "queue"
	Sending     State = "sending" // some of it may be at the printer
	Unconfirmed State = "unconfirmed"
	Failed      State = "failed"
	Done        State = "done"
	Dropped     State = "dropped"
)

// IsWaiting reports whether the server still has work to do on a job.
func (s State) IsWaiting() bool { return s == Queued || s == Sending }

// NeedsLook reports whether it is for a person to say what becomes of a job.
func (s State) NeedsLook() bool { return s == Unconfirmed || s == Failed }

var states = []State{Done, Dropped, Failed, Unconfirmed, Sending, Queued}

// Kind says why an order is in the queue.
type Kind string

// The kinds of job.
const (
	First Kind = ""
	Retry Kind = ".retry"
	Copy  Kind = ".copy"
)

// TestPage stands for the order's id in a job that prints the test page.
const TestPage int64 = 0

// What the reason of a job that is Done can say, a line each.
const (
	NoteHandedOver     = "queued by the system's spooler"
	NoteNothingToPrint = "it has no line in the categories, so nothing was sent"
	NoteAsStored       = "the shop did not give the order again, so it is printed as it was stored"
)

// Job is an order in the spool.
type Job struct {
	Sequence int64
	OrderID  int64
	Kind     Kind
}

// Name tells the job from every other of its spool.
func (j Job) Name() string { return fmt.Sprintf("%012d-%d%s", j.Sequence, j.OrderID, j.Kind) }

// ParseJob is the reverse of Name.
func ParseJob(name string) (job Job, ok bool) {
	if _, err := fmt.Sscanf(name, "%d-%d", &job.Sequence, &job.OrderID); err != nil {
		return job, false
	}
	for _, job.Kind = range []Kind{First, Retry, Copy} {
		if job.Name() == name {
			return job, true
		}
	}
	return job, false
}

// folder is a spool's place on the disk.
type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

func (f folder) orderFile(state State, job Job) string {
	return filepath.Join(string(f), string(state), job.Name()+".json")
}

func (f folder) reasonFile(state State, job Job) string {
	return filepath.Join(string(f), string(state), job.Name()+".txt")
}

// jobs returns those in a state, oldest first.
func (f folder) jobs(state State) (jobs []Job, err error) {
	entries, err := os.ReadDir(f.path(string(state)))
	if errors.Is(err, fs.ErrNotExist) { // in a spool of version 1
		return nil, nil
	}
	for _, entry := range entries {
		name, isOrder := strings.CutSuffix(entry.Name(), ".json")
		if job, ok := ParseJob(name); ok && isOrder {
			jobs = append(jobs, job)
		}
	}
	return jobs, err
}
