/**
 * GXT (Game Exchange Token): signed and encrypted trades between games, pasted over chat.
 *
 * <p>A mod opens a {@link gxt.Trader} on its {@link gxt.Game}, and shows a {@link gxt.TradeWindow}. {@link gxt.Gxt} has the
 * five calls on tokens, and {@link gxt.Requests} those for a gateway. Any thread may call, and every result is immutable.
 */
package gxt;
