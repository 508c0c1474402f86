package classroom

import (
	"crypto/ed25519"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"taustar/dynamics/input"
)

// hostKey reads the server's key, and first makes it if it is missing.
func hostKey(path string) (gossh.Signer, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := makeHostKey(path); err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, &input.Error{File: path, Message: "the host key cannot be made (" + err.Error() + "); choose another place with --host-key"}
		}
	}
	text, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	signer, err := gossh.ParsePrivateKey(text)
	if err != nil {
		return nil, &input.Error{File: path, Message: "this is not a private key without a passphrase; name another file, and a new key is made there"}
	}
	return signer, nil
}

func makeHostKey(path string) error {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(key, "taustar")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	err = errors.Join(pem.Encode(f, block), f.Close())
	if err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// keySet holds public keys in their wire form.
type keySet map[string]bool

func (s keySet) has(key gossh.PublicKey) bool { return s[string(key.Marshal())] }

// puttyKey is a public key as PuTTYgen saves it (RFC 4716): headers, which a
// backslash continues, and then the key.
var puttyKey = regexp.MustCompile(`(?m)^---- BEGIN SSH2 PUBLIC KEY ----\s*\n(?:[\w-]+:(?:.*\\\n)*.*\n)*([\w+/=\s]+)---- END SSH2 PUBLIC KEY ----`)

// withOpenSSHKeys rewrites each such key on the first of its lines.
func withOpenSSHKeys(text string) string {
	return puttyKey.ReplaceAllStringFunc(text, func(block string) string {
		wire, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(puttyKey.FindStringSubmatch(block)[1]), ""))
		key, err := gossh.ParsePublicKey(wire)
		if err != nil {
			return block
		}
		return strings.TrimSpace(string(gossh.MarshalAuthorizedKey(key))) + strings.Repeat("\n", strings.Count(block, "\n"))
	})
}

// readKeys reads a file in the form of OpenSSH's authorized_keys, or PuTTY's public keys.
func readKeys(path string) (keySet, error) {
	keys := keySet{}
	if path == "" {
		return keys, nil
	}
	text, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(input.Decode(text), "PuTTY-User-Key-File") {
		return nil, &input.Error{File: path, Message: `this is a private key of PuTTY's; open it in PuTTYgen, choose "Save public key", and give that file`}
	}
	for i, line := range strings.Split(withOpenSSHKeys(input.Decode(text)), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		key, _, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		if err != nil {
			return nil, &input.Error{File: path, Line: i + 1, Column: 1, Message: `this is not a public key; each line should be that of a .pub file, as in "ssh-ed25519 AAAA..."`}
		}
		// Those that forbid what is never offered anyway are harmless. To ignore any
		// other, such as from=, would let in someone whom the file keeps out.
		if slices.ContainsFunc(options, func(o string) bool { return !strings.HasPrefix(o, "no-") && o != "restrict" && o != "pty" }) {
			return nil, &input.Error{File: path, Line: i + 1, Column: 1, Message: "options such as from= are not enforced here; remove them, or the line"}
		}
		keys[string(key.Marshal())] = true
	}
	if len(keys) == 0 {
		return nil, &input.Error{File: path, Message: "the file has no keys; add the line of a .pub file"}
	}
	return keys, nil
}
