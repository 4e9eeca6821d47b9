package cli

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector lets a small heap grow fivefold, since a receipt leaves almost nothing
// alive and the collector would run after every few. A large one may grow only by half.
// It sets the pace anew after each collection.
func paceCollector() {
	const largeHeap = 32 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	percent := 400
	if live[0].Value.Uint64() > largeHeap {
		percent = 50
	}
	debug.SetGCPercent(percent)
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}
