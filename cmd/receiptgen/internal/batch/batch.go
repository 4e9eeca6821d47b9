// Package batch works through a stream on several cores, in constant memory.
package batch

import (
	"context"
	"iter"
)

// Map yields work's result for each input, in the order of the inputs. It
// stops early, without waiting for work under way, when ctx is done.
func Map[In, Out any](ctx context.Context, workers int, inputs iter.Seq[In], work func(In) Out) iter.Seq[Out] {
	type job struct {
		input  In
		result chan Out
	}
	return func(yield func(Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		// A few jobs in hand keep the workers busy while one is slow.
		jobs, results := make(chan job, 4*workers), make(chan chan Out, 4*workers)
		go func() {
			defer close(jobs)
			defer close(results)
			for input := range inputs {
				j := job{input, make(chan Out, 1)}
				if !send(ctx, results, j.result) || !send(ctx, jobs, j) {
					return
				}
			}
		}()
		for range workers {
			go func() {
				for j, ok := receive(ctx, jobs); ok; j, ok = receive(ctx, jobs) {
					j.result <- work(j.input)
				}
			}()
		}
		for result, ok := receive(ctx, results); ok; result, ok = receive(ctx, results) {
			if out, ok := receive(ctx, result); !ok || !yield(out) {
				return
			}
		}
	}
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}

func receive[T any](ctx context.Context, from <-chan T) (value T, ok bool) {
	select {
	case value, ok = <-from:
		return value, ok && ctx.Err() == nil
	case <-ctx.Done():
		return value, false
	}
}
