package classroom

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	gossh "golang.org/x/crypto/ssh"

	"taustar/dynamics/input"
)

// hostKey reads the server's key, and first makes it if it is missing.
func hostKey(path string) (gossh.Signer, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		err := makeHostKey(path)
		if err != nil && !errors.Is(err, fs.ErrExist) {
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
