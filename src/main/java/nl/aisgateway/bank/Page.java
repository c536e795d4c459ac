package nl.aisgateway.bank;

import java.util.List;
import nl.aisgateway.model.BankRow;
import nl.aisgateway.model.PageRequest;
import org.jspecify.annotations.Nullable;

/** A page of transactions. The last page, and every empty one, has no {@code next}. */
public record Page(List<BankRow> rows, PageRequest.@Nullable Continuation next) {}
