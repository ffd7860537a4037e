package detect

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"breakwater/internal/content/text"
	"breakwater/internal/discord"
)

// A snapshot is its version, the floor, a count, the summaries and a CRC-32 of
// all that. Times and ids are varints, relative to what is known by then.
// Version 1 has no extras.
const (
	snapshotVersion = 2
	checksumSize    = 4
)

var errCorrupt = errors.New("the window's snapshot is corrupt")

// AppendBinary appends a snapshot of the window.
func (w *Window) AppendBinary(b []byte) ([]byte, error) {
	start := len(b)
	b = append(b, snapshotVersion)
	b = appendMoment(b, w.floor, moment{})
	b = binary.AppendUvarint(b, uint64(len(w.summaries)))
	previous := &Summary{moment: w.floor}
	for i := range w.summaries {
		b, previous = appendSummary(b, &w.summaries[i], previous), &w.summaries[i]
	}
	return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b[start:])), nil
}

func appendMoment(b []byte, m, previous moment) []byte {
	b = binary.AppendVarint(b, int64(m.ID-previous.ID))
	return binary.AppendVarint(b, m.millis-m.ID.UnixMilli())
}

func appendSummary(b []byte, e, previous *Summary) []byte {
	b = appendMoment(b, e.moment, previous.moment)
	b = binary.AppendVarint(b, int64(e.Channel-previous.Channel))
	sketchWords := len(e.Sketch)
	if e.Sketch == (text.Sketch{}) {
		sketchWords = 0
	}
	b = append(b, byte(e.flags), e.Length, e.Attachments, e.Groups, byte(e.UserCount()), byte(sketchWords))
	// Trimmed is nearly always Exact, which makes their difference one byte.
	for _, f := range [...]Fingerprint{e.Exact, e.Trimmed ^ e.Exact, e.Files} {
		b = binary.AppendUvarint(b, uint64(f))
	}
	for _, word := range e.Sketch[:sketchWords] {
		b = binary.LittleEndian.AppendUint64(b, word)
	}
	return appendExtras(append(b, e.users...), e)
}

// extras are the parts of a summary that are mostly zero. A new one goes at the end.
func (e *Summary) extras() [6]uint64 {
	p := e.packedPictures()
	return [...]uint64{uint64(e.flags >> 8), uint64(e.Page), p[0], p[1], p[2], p[3]}
}

func (e *Summary) setExtras(extras [6]uint64) {
	e.flags, e.Page = e.flags|flags(extras[0]<<8), Fingerprint(extras[1])
	e.unpackPictures([4]uint64(extras[2:6]))
}

// appendExtras writes a bit for each extra that is not zero, and then those.
func appendExtras(b []byte, e *Summary) []byte {
	present := len(b)
	b = append(b, 0)
	for i, extra := range e.extras() {
		if extra != 0 {
			b[present] |= 1 << i
			b = binary.AppendUvarint(b, extra)
		}
	}
	return b
}

// UnmarshalBinary restores a snapshot. On an error the window is unchanged.
func (w *Window) UnmarshalBinary(data []byte) error {
	end := len(data) - checksumSize
	if end < 1 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return errCorrupt
	}
	if data[0] < 1 || data[0] > snapshotVersion {
		return fmt.Errorf("the window's snapshot has version %d, and this build reads up to version %d", data[0], snapshotVersion)
	}
	r := reader{rest: data[1:end], hasExtras: data[0] >= 2}
	floor, count := r.moment(moment{}), r.uvarint()
	if count > MaxSummaries {
		return errCorrupt
	}
	// A window is restored because a message has come.
	summaries := make([]Summary, count, count+1)
	previous := &Summary{moment: floor}
	for i := range summaries {
		summaries[i] = r.summary(previous)
		if r.failed || i > 0 && previous.compare(&summaries[i]) >= 0 {
			return errCorrupt
		}
		previous = &summaries[i]
	}
	if r.failed || len(r.rest) > 0 {
		return errCorrupt
	}
	w.summaries, w.floor = summaries, floor
	return nil
}

// reader gives zeros once it has failed, so that its caller checks only once.
type reader struct {
	rest              []byte
	failed, hasExtras bool
}

func (r *reader) summary(previous *Summary) Summary {
	e := Summary{moment: r.moment(previous.moment)}
	e.Channel = previous.Channel + discord.ChannelID(r.varint())
	head := r.take(6)
	e.flags, e.Length, e.Attachments, e.Groups = flags(head[0]), head[1], head[2], head[3]
	users, sketchWords := int(head[4]), int(head[5])
	if users > MaxMentions || sketchWords > len(e.Sketch) {
		r.failed = true
		return e
	}
	e.Exact = Fingerprint(r.uvarint())
	e.Trimmed = Fingerprint(r.uvarint()) ^ e.Exact
	e.Files = Fingerprint(r.uvarint())
	for i := range sketchWords {
		e.Sketch[i] = binary.LittleEndian.Uint64(r.take(8))
	}
	e.users = string(r.take(users * fingerprintSize))
	if r.hasExtras {
		extras, present := e.extras(), r.take(1)[0]
		for i := range extras {
			if present&(1<<i) != 0 {
				extras[i] = r.uvarint()
			}
		}
		e.setExtras(extras)
	}
	return e
}

func (r *reader) moment(previous moment) moment {
	id := previous.ID + discord.MessageID(r.varint())
	return moment{millis: id.UnixMilli() + r.varint(), ID: id}
}

func (r *reader) varint() int64 {
	value, size := binary.Varint(r.rest)
	r.skip(size)
	return value
}

func (r *reader) uvarint() uint64 {
	value, size := binary.Uvarint(r.rest)
	r.skip(size)
	return value
}

func (r *reader) skip(size int) {
	r.failed = r.failed || size <= 0
	r.rest = r.rest[max(size, 0):]
}

func (r *reader) take(size int) []byte {
	if size > len(r.rest) {
		r.failed = true
		return make([]byte, size)
	}
	taken := r.rest[:size]
	r.rest = r.rest[size:]
	return taken
}
