package actors

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
)

// snapshotVersion ends every snapshot, before its checksum.
const snapshotVersion = 1

// withActivities stands before the message window, in place of its version, if activities' windows come first.
const withActivities = 0

var errCorrupt = errors.New("corrupt snapshot")

// seal appends the version and a checksum. A damaged cooldown or join time
// would otherwise be believed.
func seal(data []byte) []byte {
	data = append(data, snapshotVersion)
	return binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

func unseal(sealed []byte, decode func([]byte) error) error {
	sum := len(sealed) - crc32.Size
	if sum < 1 || crc32.ChecksumIEEE(sealed[:sum]) != binary.BigEndian.Uint32(sealed[sum:]) || sealed[sum-1] != snapshotVersion {
		return errCorrupt
	}
	return decode(sealed[:sum-1])
}

func (m *memberActor) snapshot() []byte {
	const typicalFrame, typicalSummary = 38, 58
	data := make([]byte, 0, typicalFrame+typicalSummary*m.window.Len())
	for _, until := range m.cooldowns {
		data = binary.AppendVarint(data, until)
	}
	if len(m.activities) > 0 {
		data = m.appendActivities(append(data, withActivities))
	}
	data, _ = m.window.AppendBinary(data) // appending cannot fail
	return seal(data)
}

func (m *memberActor) restore(data []byte) (err error) {
	for i := range m.cooldowns {
		until, n := binary.Varint(data)
		if n <= 0 {
			return errCorrupt
		}
		m.cooldowns[i], data = until, data[n:]
	}
	if len(data) > 0 && data[0] == withActivities {
		if data, err = m.restoreActivities(data[1:]); err != nil {
			return err
		}
	}
	return m.window.UnmarshalBinary(data)
}
