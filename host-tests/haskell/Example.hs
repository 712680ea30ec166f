{-# LANGUAGE OverloadedStrings #-}

-- | A trade in Haskell. Build with @ghc Example.hs -lextism@, and give the path of plugin.wasm.
module Main (main) where

import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import Gxt
import System.Environment (getArgs)

main :: IO ()
main = do
  [path] <- getArgs
  withPlugin path $ \plugin -> do
    let run name fields = call plugin name (object fields) >>= either fail pure
    sellerKey <- quote <$> run "make_key" []
    buyerKey <- quote <$> run "make_key" []
    sellerCard <- quote <$> run "make_id_card" [("key", sellerKey), ("meta", quote "seller")]
    buyerCard <- quote <$> run "make_id_card" [("key", buyerKey), ("meta", quote "buyer")]

    let seller = [("key", sellerKey), ("id_card", buyerCard)]
        buyer = [("key", buyerKey), ("id_card", sellerCard)]
    order <- quote <$> run "make_trade_order" (("order", draft) : seller)
    answer <- run "answer_trade" (("order", order) : ("accept", "[\"a\"]") : buyer)
    settlement <- run "settle_trade" (("order", order) : ("response", quote (scalar "message" answer)) : seller)
    report "buyer" answer
    report "seller" settlement

draft :: ByteString
draft = object [("AllOrNothing", "false"), ("Requests", "[" <> request <> "]")]
  where
    request = object [("Id", quote "a"), ("Offered", items "sword" "1"), ("Wanted", items "gold" "100")]
    items name amount = "[" <> object [("Id", quote name), ("Amount", amount), ("Attributes", "[]")] <> "]"

report :: ByteString -> ByteString -> IO ()
report player outcome = Bytes.putStrLn (Bytes.unwords [player, "receives", scalar "Amount" item, scalar "Id" item])
  where
    item = after "receive" outcome

-- GHC comes with no JSON library. These do for the plugin's own tokens; use aeson for any text from a player.

object :: [(ByteString, ByteString)] -> ByteString
object fields = "{" <> Bytes.intercalate "," [quote name <> ":" <> value | (name, value) <- fields] <> "}"

quote :: ByteString -> ByteString
quote text = "\"" <> text <> "\""

after, scalar :: ByteString -> ByteString -> ByteString
after name = Bytes.drop (Bytes.length name + 3) . snd . Bytes.breakSubstring (quote name <> ":")
scalar name = Bytes.takeWhile (`Bytes.notElem` "\",}") . Bytes.dropWhile (== '"') . after name
