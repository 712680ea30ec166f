-- | Calls plugin.wasm through libextism's C functions, with only the libraries that come with GHC.
module Gxt (Plugin, withPlugin, call) where

import Control.Exception (bracket)
import Control.Monad (when)
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.Maybe (fromMaybe)
import Foreign
import Foreign.C

-- | One instance, for one thread at a time.
newtype Plugin = Plugin (Ptr ())

foreign import ccall "extism_plugin_new" pluginNew :: CString -> Word64 -> Ptr () -> Word64 -> CBool -> Ptr CString -> IO (Ptr ())
foreign import ccall "extism_plugin_new_error_free" newErrorFree :: CString -> IO ()
foreign import ccall "extism_plugin_free" pluginFree :: Plugin -> IO ()
foreign import ccall "extism_plugin_call" pluginCall :: Plugin -> CString -> CString -> Word64 -> IO Int32
foreign import ccall "extism_plugin_error" pluginError :: Plugin -> IO CString
foreign import ccall "extism_plugin_output_data" outputData :: Plugin -> IO CString
foreign import ccall "extism_plugin_output_length" outputLength :: Plugin -> IO Word64

withPlugin :: FilePath -> (Plugin -> IO a) -> IO a
withPlugin path = bracket load pluginFree
  where
    load = do
      wasm <- Bytes.readFile path
      Bytes.useAsCStringLen wasm $ \(bytes, size) -> with nullPtr $ \errorOut -> do
        pointer <- pluginNew bytes (fromIntegral size) nullPtr 0 (fromBool True) errorOut
        when (pointer == nullPtr) $ bracket (peek errorOut) newErrorFree peekCString >>= fail
        pure (Plugin pointer)

-- | The output of an export, or its error. Input and output are UTF-8.
call :: Plugin -> String -> ByteString -> IO (Either String ByteString)
call plugin name input = do
  status <- withCString name $ \function ->
    Bytes.useAsCStringLen input $ \(bytes, size) -> pluginCall plugin function bytes (fromIntegral size)
  if status == 0
    then do
      size <- fromIntegral <$> outputLength plugin
      bytes <- outputData plugin
      Right <$> Bytes.packCStringLen (bytes, size)
    else Left . fromMaybe "the call failed" <$> (pluginError plugin >>= maybePeek peekCString)
