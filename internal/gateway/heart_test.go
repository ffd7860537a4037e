package gateway

import (
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus/testutil"
)

func TestHeartbeatsKeepTimeAndCarryTheSequence(t *testing.T) {
	play(t, Session{}, func(s *stage) {
		p := s.identifies()
		s.within(interval, func() { s.same(p.expectBeat(), "1") })
		p.message(2)
		for range 3 {
			p.acknowledge()
			start := time.Now()
			s.same(p.expectBeat(), "2")
			s.same(time.Since(start), interval)
		}
	})
}

func TestARequestedBeatGoesAtOnceButNotWithoutEnd(t *testing.T) {
	play(t, Session{}, func(s *stage) {
		p := s.connection(mainHost)
		p.hello()
		s.within(0, func() {
			p.send(`{"op":1}`)
			s.same(p.expectBeat(), "null")
		})
		for range 200 {
			p.send(`{"op":1}`)
		}
		s.same(len(p.beats), requestedBeatBurst-1)
	})
}

func TestAMissingAckEndsTheConnection(t *testing.T) {
	play(t, Session{}, func(s *stage) {
		p := s.identifies()
		p.expectBeat()
		s.within(interval, func() {
			// Other traffic is no substitute for the ack.
			time.Sleep(interval / 2)
			p.message(2)
			p.expectResumableClose()
			s.resumes(2)
		})
		s.same(testutil.ToFloat64(s.series.Reconnects.WithLabelValues("heartbeat_timeout")), 1.0)
	})
}

func TestAnAckBehindUnreadFramesIsNoDeadLink(t *testing.T) {
	play(t, Session{}, func(s *stage) {
		p := s.identifies()
		release := s.holdMessages()
		p.message(2)
		p.message(3)
		for range 5 {
			s.same(p.expectBeat(), "1")
			p.acknowledge()
		}
		release()
		s.same(p.expectBeat(), "3")
		s.expectHandled(2, 3)
		s.same(len(s.arrivals), 0)
	})
}

func TestASlowReplayIsNoSilence(t *testing.T) {
	play(t, sessionAt(5), func(s *stage) {
		p := s.resumes(5)
		release := s.holdMessages()
		p.message(6)
		p.dispatch(7, "RESUMED", `{}`)
		time.Sleep(2 * readyTimeout)
		release()
		s.expectHandled(6)
		s.same(s.reader.Ready(), true)
	})
}
