package spool

import (
	"errors"
	"fmt"
	"os"
	"time"
)

// renderingFile names the job that is being rendered, and counts the signs
// that it is the one that stops the server.
const renderingFile = "rendering"

// enoughSigns sets a job aside. One is not enough, since a power cut can come during any job.
const enoughSigns = 2

// longRendering is a sign by itself: a sound receipt takes milliseconds.
const longRendering = 250 * time.Millisecond

// Rendering notes that a job is being rendered, until done is called. A job that
// the server died in, after a long time or for the second time, is set aside at the next start.
func (s *Spool) Rendering(job Job) (done func()) {
	earlier, signs := s.suspect()
	if earlier != job.Name() {
		signs = 0
	}
	note := func(signs int) {
		_ = os.WriteFile(s.path(renderingFile), fmt.Appendf(nil, "%s %d\n", job.Name(), signs), 0o600) // printing matters more
	}
	note(signs + 1)
	noted := make(chan struct{})
	timer := time.AfterFunc(longRendering, func() {
		note(enoughSigns)
		close(noted)
	})
	return func() {
		if !timer.Stop() {
			<-noted
		}
		_ = os.Remove(s.path(renderingFile)) // likewise
	}
}

func (s *Spool) suspect() (name string, signs int) {
	note, _ := os.ReadFile(s.path(renderingFile)) // usually there is none
	if _, err := fmt.Sscan(string(note), &name, &signs); err != nil {
		return "", 0
	}
	return name, signs
}

func (s *Spool) setAsideCrasher() error {
	name, signs := s.suspect()
	job, ok := ParseJob(name)
	if !ok || signs < enoughSigns || s.stateOf(job) != Queued {
		return nil
	}
	return errors.Join(s.move(job, Failed, "the server stopped while this was being rendered"), os.Remove(s.path(renderingFile)))
}
