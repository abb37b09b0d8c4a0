package engine

import "slices"

// A sorter makes the inboxes of one bin's machines, by a counting sort.
type sorter struct {
	chunks   [][]int32
	words    []int32
	boxes    [1 << channelBits][]inbox // by channel and offset; empty for a channel without mail
	channels []int                     // those with mail
}

type inbox struct{ end, length, messages int }

// deliver lets a task's machines receive this round's mail.
func (e *Engine) deliver(t *task, s *sorter) {
	for first := 0; first < len(t.stored); first += 1 << e.binBits {
		if e.collect(s, (t.number<<e.taskBits+first)>>e.binBits); len(s.chunks) == 0 {
			continue
		}
		machines := min(1<<e.binBits, len(t.stored)-first)
		s.count(machines)
		s.fill()
		for i := range machines {
			e.receive(t, s, first, i)
		}
		for _, channel := range s.channels {
			s.boxes[channel] = s.boxes[channel][:0]
		}
	}
}

// collect takes a bin's mail from all queues, in order of sender.
func (e *Engine) collect(s *sorter, bin int) {
	s.chunks = s.chunks[:0]
	for number, b := range e.bands {
		for rank, arrived := range e.arrived[number] {
			if arrived != nil {
				s.chunks = arrived[bin].moveTo(s.chunks)
			}
			for i := 0; rank == e.network.Rank() && i < len(b.tasks); i++ {
				s.chunks = b.tasks[i].due[bin].moveTo(s.chunks)
			}
		}
	}
}

func (s *sorter) count(machines int) {
	s.channels = s.channels[:0]
	for _, chunk := range s.chunks {
		for at := 0; at < len(chunk); {
			offset, channel, from, to := messageAt(chunk, at)
			if len(s.boxes[channel]) == 0 {
				s.boxes[channel], s.channels = append(s.boxes[channel], make([]inbox, machines)...), append(s.channels, channel)
			}
			box := &s.boxes[channel][offset]
			box.length, box.messages, at = box.length+to-from, box.messages+1, to
		}
	}
	slices.Sort(s.channels)
	total := 0
	for _, channel := range s.channels {
		total += total & 1 // records with 64-bit fields stay aligned
		for i, box := range s.boxes[channel] {
			s.boxes[channel][i].end = total
			if box.messages > 0 {
				total += box.length + overrun
			}
		}
	}
	s.words = slices.Grow(s.words[:0], total)[:total]
}

func (s *sorter) fill() {
	for _, chunk := range s.chunks {
		for at := 0; at < len(chunk); {
			offset, channel, from, to := messageAt(chunk, at)
			box := &s.boxes[channel][offset]
			move(s.words[box.end:], chunk[from:to])
			box.end, at = box.end+to-from, to
		}
		release(chunk)
	}
	clear(s.chunks)
}

func (e *Engine) receive(t *task, s *sorter, first, i int) {
	received := 0
	for _, channel := range s.channels {
		box := s.boxes[channel][i]
		received += box.length + box.messages*ReceiveOverhead
	}
	if received == 0 {
		return
	}
	m, before := t.visit(first+i), t.stored[first+i]
	t.reading.received += int64(received)
	if !t.reading.note(e, receives, m.ID, before+received) {
		return
	}
	for _, channel := range s.channels {
		if box := s.boxes[channel][i]; box.messages > 0 {
			e.receivers[channel](m, s.words[box.end-box.length:box.end:box.end])
		}
	}
	t.reading.grownByMail += int64(m.Stored() - before)
	t.reading.note(e, holds, m.ID, m.Stored())
}
