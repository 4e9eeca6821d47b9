package cli

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector lets a small heap grow fivefold, since a receipt leaves almost nothing
// alive and the collector would run after every few.
func paceCollector() {
	debug.SetGCPercent(400)
	limitMemory()
}

// limitMemory keeps a larger heap from growing as much. It sets the limit anew after each collection.
func limitMemory() {
	const spare = 24 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(spare + int64(live[0].Value.Uint64())*7/4)
	runtime.AddCleanup(new([64]byte), func(struct{}) { limitMemory() }, struct{}{})
}
