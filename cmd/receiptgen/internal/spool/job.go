package spool

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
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

var states = []State{Done, Dropped, Failed, Unconfirmed, Sending, Queued}

// Kind says why an order is in the queue.
type Kind string

// The kinds of job.
const (
	First Kind = ""
	Retry Kind = ".retry"
	Copy  Kind = ".copy"
)

// Job is an order in the spool.
type Job struct {
	Sequence int64
	OrderID  int64
	Kind     Kind
}

// Name tells the job from every other of its spool.
func (j Job) Name() string { return fmt.Sprintf("%012d-%d%s", j.Sequence, j.OrderID, j.Kind) }

func parseJob(file string) (job Job, ok bool) {
	if _, err := fmt.Sscanf(file, "%d-%d", &job.Sequence, &job.OrderID); err != nil {
		return job, false
	}
	for _, job.Kind = range []Kind{First, Retry, Copy} {
		if job.Name()+".json" == file {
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
		if job, ok := parseJob(entry.Name()); ok {
			jobs = append(jobs, job)
		}
	}
	return jobs, err
}

// Entry is a job as List finds it.
type Entry struct {
	Job
	State   State
	Arrived time.Time
	Reason  string
}

// List returns the jobs of a spool, by state and then oldest first. It changes nothing, and works while a server has the spool open.
func List(dir string) (entries []Entry, err error) {
	if err := folder(dir).mustExist(); err != nil {
		return nil, err
	}
	for _, state := range states {
		jobs, err := folder(dir).jobs(state)
		if err != nil {
			return nil, err
		}
		for _, job := range jobs {
			info, err := os.Stat(folder(dir).orderFile(state, job))
			if err != nil {
				continue // it has just moved on
			}
			reason, _ := os.ReadFile(folder(dir).reasonFile(state, job)) // most have none
			entries = append(entries, Entry{job, state, info.ModTime(), strings.TrimSpace(string(reason))})
		}
	}
	return entries, nil
}
