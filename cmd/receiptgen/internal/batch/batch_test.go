package batch

import (
	"context"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestMapKeepsOrderAndReadsLittleAhead(t *testing.T) {
	const workers, count = 4, 2000
	var read atomic.Int64
	inputs := func(yield func(int) bool) {
		for i := 0; i < count && yield(i); i++ {
			read.Add(1)
		}
	}
	next := 0
	for got := range Map(t.Context(), workers, inputs, func(i int) int {
		for range i % 7 {
			runtime.Gosched()
		}
		return 2 * i
	}) {
		if ahead := int(read.Load()) - next; got != 2*next || ahead > 6*workers {
			t.Fatalf("result %d is %d, with %d read ahead", next, got, ahead)
		}
		next++
	}
	if next != count {
		t.Errorf("got %d results, want %d", next, count)
	}
}

func TestMapStopsWhileItsInputWaits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	inputs := func(yield func(int) bool) {
		yield(1)
		<-t.Context().Done()
	}
	results := 0
	for range Map(ctx, 2, inputs, func(i int) int { return i }) {
		results++
		cancel()
	}
	if results != 1 {
		t.Errorf("got %d results, want 1", results)
	}
}
