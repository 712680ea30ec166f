package gxt

import (
	"context"
	"errors"
	"sync"
	"time"
)

// ReplayStore remembers the requests that were let through. Gateways that share one admit each request once between them.
type ReplayStore interface {
	// Add stores id for at least ttl unless it is there already, in one atomic step, and reports whether it is new.
	// In Valkey or Redis that is SET id 1 NX EX ttl. It must return when ctx ends, and never drop a live id for room.
	Add(ctx context.Context, id string, ttl time.Duration) (bool, error)
}

// ErrStoreFull is what a [ReplayStore] gives when it has no room.
var ErrStoreFull = errors.New("the replay store is full")

type memoryStore struct {
	mutex    sync.Mutex
	capacity int
	expiries map[string]time.Time
	// The ids in the order in which they came, which is nearly that in which they expire.
	queue []string
}

// NewMemoryStore gives a store for capacity ids in this process. A restart empties it, and no other gateway shares it.
func NewMemoryStore(capacity int) ReplayStore {
	return &memoryStore{capacity: capacity, expiries: map[string]time.Time{}}
}

func (s *memoryStore) Add(_ context.Context, id string, ttl time.Duration) (bool, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	for len(s.queue) > 0 && s.expiries[s.queue[0]].Before(now) {
		delete(s.expiries, s.queue[0])
		s.queue = s.queue[1:]
	}
	if _, isSeen := s.expiries[id]; isSeen {
		return false, nil
	}
	if len(s.queue) >= s.capacity {
		return false, ErrStoreFull
	}
	s.expiries[id], s.queue = now.Add(ttl), append(s.queue, id)
	return true, nil
}
