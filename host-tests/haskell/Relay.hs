{-# LANGUAGE OverloadedStrings #-}

-- | Lets the test harness call the plugin through this host. harness/relay.js describes the lines.
module Main (main) where

import Control.Monad (forM_)
import qualified Data.ByteString.Char8 as Bytes
import Data.Char (chr, digitToInt)
import Gxt
import System.Environment (getArgs)
import System.IO (hFlush, stdout)

main :: IO ()
main = do
  [path] <- getArgs
  requests <- lines <$> getContents
  withPlugin path $ \plugin -> forM_ requests $ \line -> do
    let (name, argument) = break (== ' ') line
    result <- call plugin name (Bytes.pack (fromHex (drop 2 argument)))
    Bytes.putStrLn (either (Bytes.pack . ("error " ++)) ("ok " <>) result)
    hFlush stdout

fromHex :: String -> String
fromHex (high : low : rest) = chr (digitToInt high * 16 + digitToInt low) : fromHex rest
fromHex _ = []
