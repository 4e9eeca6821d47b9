// Package cache keeps the results of slow work that a batch or a server would repeat, within a bound.
package cache

import (
	"sync"
)

// Cache is safe for concurrent use. When it is full it starts afresh, which
// suits work that has few distinct inputs, such as a shop's logo.
type Cache[K comparable, V any] struct {
	most    int
	mu      sync.RWMutex
	entries map[K]func() (V, error)
}

// New returns a cache of at most that many results.
func New[K comparable, V any](most int) *Cache[K, V] { return &Cache[K, V]{most: most} }

// Get returns the result for a key, and runs work for it only once.
func (c *Cache[K, V]) Get(key K, work func() (V, error)) (V, error) {
	c.mu.RLock()
	result := c.entries[key]
	c.mu.RUnlock()
	if result == nil {
		result = c.add(key, work)
	}
	return result()
}

func (c *Cache[K, V]) add(key K, work func() (V, error)) func() (V, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries[key] == nil {
		if c.entries == nil || len(c.entries) >= c.most {
			c.entries = map[K]func() (V, error){}
		}
		c.entries[key] = sync.OnceValues(work)
	}
	return c.entries[key]
}
