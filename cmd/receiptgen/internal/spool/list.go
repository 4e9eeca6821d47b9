package spool

import (
	"os"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// Entry is a job with what is known of it.
type Entry struct {
	Job
	State   State
	Arrived time.Time
	Reason  string
}

// entries leaves out a job that has just moved on.
func (f folder) entries(state State, jobs []Job) (entries []Entry) {
	for _, job := range jobs {
		if info, err := os.Stat(f.orderFile(state, job)); err == nil {
			entries = append(entries, Entry{job, state, info.ModTime(), readNote(f.reasonFile(state, job))})
		}
	}
	return entries
}

// readNote returns nothing where there is no such file.
func readNote(path string) string {
	note, _ := os.ReadFile(path)
	return strings.TrimSpace(string(note))
}

// List returns the jobs of a spool, by state and then oldest first. It changes nothing, and works while a server has the spool open.
func List(dir string) (entries []Entry, err error) {
	f := folder(dir)
	if err := f.mustExist(); err != nil {
		return nil, err
	}
	for _, state := range states {
		jobs, err := f.jobs(state)
		if err != nil {
			return nil, f.explain(err)
		}
		entries = append(entries, f.entries(state, jobs)...)
	}
	obstacle := f.obstacle()
	for i := range entries {
		if entries[i].State.IsWaiting() {
			entries[i].Reason = obstacle
		}
	}
	return entries, nil
}

// obstacle says why the queue stands still, where that is known.
func (f folder) obstacle() string {
	lock := flock.New(f.path(lockFile), flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	if isFree, err := lock.TryRLock(); isFree || os.IsNotExist(err) {
		return "no server is running on this spool"
	}
	return readNote(f.path(obstacleFile))
}

// Oldest returns the first jobs in a state, so many at most.
func (s *Spool) Oldest(state State, most int) []Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	jobs := s.jobs[state]
	return s.entries(state, jobs[:min(most, len(jobs))])
}

// Newest returns the last jobs in a state, so many at most, and the very last first.
func (s *Spool) Newest(state State, most int) []Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	jobs := s.jobs[state]
	entries := s.entries(state, jobs[max(0, len(jobs)-most):])
	slices.Reverse(entries)
	return entries
}

// Counts returns how many jobs are in each state.
func (s *Spool) Counts() map[State]int {
	s.mu.Lock()
	defer s.mu.Unlock()
	counts := map[State]int{}
	for state, jobs := range s.jobs {
		counts[state] = len(jobs)
	}
	return counts
}

// LongestWait returns how long the job that is next has been in the spool, or 0 where none waits.
func (s *Spool) LongestWait() time.Duration {
	waiting := append(s.Oldest(Sending, 1), s.Oldest(Queued, 1)...)
	if len(waiting) == 0 {
		return 0
	}
	return time.Since(waiting[0].Arrived)
}
